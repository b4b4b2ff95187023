"""The algorithms that share a goal, on the current graph."""

import math
from dataclasses import replace
from threading import Event

import pandas as pd
import streamlit as st

from kpcore.experiments.runs import Run, agree, measure
from kpcore.model.errors import counted
from kpcore.model.progress import Progress
from kpcore.model.query import Query, goals_for
from kpcore.search.algorithm_list import fitting
from kpui import shell
from kpui.compare.words import LANGUAGE, title_of
from kpui.state import jobs
from kpui.state.workspace import TraceChoice, Workspace
from kpui.widgets import text
from kpui.widgets.progress_bar import watch
from kpui.widgets.search_trees import TREE_VERTICES, side_by_side, small_traces


def current_panel(workspace: Workspace) -> None:
    graph = workspace.graph
    with st.container(horizontal=True, vertical_alignment="bottom"):
        goals = goals_for(graph)
        goal = st.selectbox(
            "Goal",
            goals,
            goals.index(workspace.query.goal),
            key=workspace.key("compared_goal"),
            width=180,
        )
        query = replace(workspace.query.for_goal(goal), algorithm="engine", limit=None)
        workspace.shown_query = query
        fit = [algorithm.name for algorithm in fitting(graph, query)]
        fit = [*fit[1:], fit[0]]  # the engine last, so that nothing waits for its compiler
        names = st.multiselect(
            "Algorithms", fit, fit, format_func=title_of, key=workspace.key(f"compared_{goal}")
        )
        timeout = st.number_input("Seconds for each", 0.1, 600.0, 3.0, 1.0, "%g", width=140)

    def work(report: jobs.Report, cancel: Event) -> list[Run]:
        runs: list[Run] = []
        for name in names:

            def stop(progress: Progress, name: str = name) -> bool:
                report(len(runs) / len(names), f"{title_of(name)}: {progress.describe()}")
                return cancel.is_set()

            runs.append(measure(graph, query, name, timeout, stop))
        return runs

    job = workspace.job("comparison", (query, names, timeout), work)
    with st.container():
        if not job.done:
            watch(job, "comparison")
        elif names:
            _results(job.result())
            if job.cancel.is_set():
                st.button("Run again", on_click=workspace.drop_job, args=("comparison",))
    text.small(LANGUAGE)
    _trees(workspace, query, [name for name in dict.fromkeys([*names, *fit]) if name != "engine"])


def _results(runs: list[Run]) -> None:
    table = pd.DataFrame(run.row() for run in runs).drop(columns="vertices removed")
    table["algorithm"] = table["algorithm"].map(title_of)
    counts = sorted(set(table.columns) - {"algorithm", "nodes", "outcome", "cliques", "seconds"})
    table = table[["algorithm", "nodes", *counts, "cliques", "seconds", "outcome"]]
    formats = {
        name: st.column_config.NumberColumn(format="localized") for name in (*counts, "cliques")
    }
    formats["wasted leaves"] = st.column_config.NumberColumn(
        format="localized",
        help=(
            "Branches that ended in a set that is not maximal, misses a part, or fails a bound. "
            "The engine counts only its nodes."
        ),
    )
    formats["nodes"] = st.column_config.ProgressColumn(
        format="localized", max_value=max(int(table["nodes"].max()), 1), width=220
    )
    formats["seconds"] = st.column_config.NumberColumn(format="%.4f")
    st.dataframe(table, hide_index=True, column_config=formats, row_height=28, placeholder="–")
    nodes = {run.algorithm: run.work.get("nodes", 0) for run in runs if run.outcome == "finished"}
    if nodes.get("immce", 0) > nodes.get("mmce", math.inf):
        text.small(
            "iMMCE visits more nodes than MMCE here. It uses no pivot for its first vertices, and "
            "each cut counts as a node; its cuts pay off on larger and sparser graphs."
        )
    finished = [run for run in runs if run.outcome == "finished"]
    unfinished = " The figures of a run that did not finish are as far as it got." * (
        len(finished) < len(runs)
    )
    if agree(runs):
        who = "both" if len(finished) == 2 else f"all {len(finished)}"
        count = finished[0].cliques
        found = f"the same {counted(count, 'clique')}" if count else "no clique"
        text.notice(f"They agree: {who} that finished found {found}.{unfinished}", "good")
    elif agree(runs) is None:
        text.notice(
            "Fewer than two finished, so there is nothing to check; allow more time, or choose "
            f"a smaller graph.{unfinished}"
        )
    else:
        text.notice(
            "They do not agree. That is a fault in this program; please report it with the graph.",
            "error",
        )


def _trees(workspace: Workspace, query: Query, names: list[str]) -> None:
    if workspace.graph.vertex_count > TREE_VERTICES or len(names) < 2:
        text.small(
            f"With a graph of up to {TREE_VERTICES} vertices and two textbook algorithms, their "
            "search trees are drawn here."
        )
        return
    with st.container(horizontal=True, key="listing_bar"):
        pair = [
            st.selectbox(
                side,
                names,
                index,
                format_func=title_of,
                key=workspace.key(f"{side}_{names[:2]}"),
                width=340,
            )
            for index, side in enumerate(("Left tree", "Right tree"))
        ]
    traces = workspace.remember(
        "trees", (query, pair), lambda: small_traces(workspace.graph, query, pair)
    )
    if clicked := side_by_side(traces):
        workspace.ask(query)
        workspace.trace_with(TraceChoice(clicked))
        shell.go_to("trace")
