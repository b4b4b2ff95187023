"""Leads: missing edges that the graph suggests, the evidence for each, and a backtest."""

from itertools import combinations
from threading import Event

import numpy as np
import pandas as pd
import streamlit as st

from kpcore.analysis.leads.public import CAUTION, TOP, affordable_splits, backtest, likeliest_pair
from kpcore.analysis.leads.ranking import Ranker
from kpcore.model.arrays import Array
from kpcore.output.pictures.vertices import lead_scene
from kpcore.output.steps import backtest_step, leads_step
from kpui.state import jobs
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.components import network_view
from kpui.widgets.download import frame_download
from kpui.widgets.progress_bar import outcome
from kpui.widgets.vertex_picker import pick_vertices

_MOST_PARTS = 20


def leads_tab(workspace: Workspace) -> None:
    graph = workspace.graph
    pairs = list(
        dict.fromkeys(
            [likeliest_pair(graph), *combinations(range(len(graph.parts))[:_MOST_PARTS], 2)]
        )
    )
    with st.container(horizontal=True):
        pair = st.selectbox(
            "Missing edges between",
            pairs,
            format_func=lambda pair: " and ".join(graph.parts[part] for part in pair),
            width=320,
        )
        among = np.flatnonzero(np.isin(graph.part_of, pair))
        picked = pick_vertices(workspace, "Only for", f"leads_for_{pair}", among=among)
    parts = [graph.parts[part] for part in pair]
    ranker = outcome(
        workspace,
        "lead weights",
        pair,
        lambda report, cancel: Ranker(graph, parts, jobs.ticker(report, cancel, "Learning")),
    )
    if ranker is None:
        return

    def rank(report: jobs.Report, cancel: Event) -> tuple[Array, pd.DataFrame]:
        ends, scores = ranker.best(TOP, picked, jobs.ticker(report, cancel, "Ranking"))
        return ends, ranker.frame(ends, scores)

    if (ranked := outcome(workspace, "leads", (ranker, picked), rank)) is None:
        return
    step = leads_step(parts, ranker.method, graph.keys[list(picked)].tolist(), TOP)
    workspace.steps["leads"] = step
    text.small(f"{CAUTION} They are ranked by {ranker.method}.")
    trust = st.container()
    if len(ranked[0]):
        _list_and_evidence(workspace, ranker, ranked[0])
        frame_download(ranked[1], "leads", [f"Leads in {workspace.origin.title}", step.words])
    else:
        text.notice("Nothing in the graph suggests a missing edge here.")
    with trust:
        _backtest(workspace, pair, parts)


def _list_and_evidence(workspace: Workspace, ranker: Ranker, ends: Array) -> None:
    graph = workspace.graph
    left, right = st.columns([2, 3], gap="medium")
    titles = [text.part_label(graph, part) for part in ranker.parts]
    table = pd.DataFrame(graph.names[ends], columns=titles, index=np.arange(len(ends)) + 1)
    cells = left.dataframe(
        table,
        height=368,
        row_height=30,
        on_select="rerun",
        selection_mode="single-cell",
        key=f"leads_{hash(ends.tobytes())}",
    ).selection["cells"]
    place = cells[0][0] if cells else 0
    u, v = ends[place].tolist()
    reason = ranker.reason(u, v)
    with right:
        text.plain(reason.words, f"{place + 1}. {graph.names[u]} and {graph.names[v]}?")
        network_view(lead_scene(graph, u, v, reason.vertices), "lead_picture", 300)


def _backtest(workspace: Workspace, pair: tuple[int, int], parts: list[str]) -> None:
    graph = workspace.graph
    if not (splits := affordable_splits(graph.pair_edges[pair])):
        text.small("These parts have too few edges to test the leads on.")
        return

    def test(report: jobs.Report, cancel: Event) -> pd.DataFrame:
        tick = jobs.ticker(report, cancel, "Testing the leads on hidden edges")
        return backtest(graph, parts, splits=splits, progress=tick)

    if (frame := outcome(workspace, "backtest", pair, test)) is not None:
        workspace.steps["backtest"] = backtest_step(parts, frame, splits)
        text.notice(frame.attrs["verdict"], "good" if frame.attrs["better"] else "warning")
