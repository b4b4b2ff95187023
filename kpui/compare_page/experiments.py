"""Sweeps and the papers' experiments: a chart that fills in as runs finish."""

import re
from threading import Event
from typing import Any

import altair as alt
import pandas as pd
import streamlit as st

from kpcore.algorithm import PARTITE
from kpcore.algorithms import ALGORITHMS
from kpcore.errors import counted
from kpcore.experiments.presets import PRESETS
from kpcore.experiments.sweeps import AXES, Experiment, run_experiment, sweep
from kpcore.formats.options import number
from kpcore.query import GOALS
from kpui import jobs, text
from kpui.compare_page.current import LANGUAGE, title_of
from kpui.workspace import Workspace

_VALUES = {
    "part size": "10, 20, 30, 40",
    "k": "2, 3, 4, 5",
    "density": "0.1, 0.2, 0.3, 0.4",
    "lb": "1, 2, 3",
}
_MEASURES = ("nodes", "seconds", "cliques", "wasted leaves", "vertices removed")
_COLOURS = ["#D55E00", "#5B7FA6", "#8C7AE6", "#009E73", "#B5A800", "#8A8F98"]
_DASHES = [[1, 0], [8, 4], [2, 3], [10, 3, 2, 3], [4, 4], [14, 3]]
Rows = list[dict[str, object]]


def sweep_panel(workspace: Workspace) -> None:
    with st.container(horizontal=True):
        axis = st.selectbox("Vary", AXES, width=130)
        values = st.text_input("Over the values", _VALUES[axis], width=200)
        base = {
            "part size": st.number_input("Part size", 1, 5000, 25, disabled=axis == "part size"),
            "k": st.number_input("Parts (k)", 2, 100, 3, disabled=axis == "k"),
            "density": st.number_input("Density", 0.0, 1.0, 0.25, 0.05, disabled=axis == "density"),
            "lb": st.number_input("Lower bound (lb)", 1, 100, disabled=axis == "lb"),
        }
        seeds = st.number_input("Seeds", 1, 100, 3, help="How many random graphs for each value.")
        timeout = st.number_input("Seconds for each run", 0.1, 600.0, 3.0, 1.0, "%g")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        goal = st.selectbox("Goal", list(GOALS), key="swept_goal", width=180)
        fit = [
            name
            for name, each in ALGORITHMS.items()
            if goal in each.goals and PARTITE in each.kinds and not each.requires
        ]
        names = st.multiselect("Algorithms", fit, fit, format_func=title_of, key=f"swept_{goal}")
        if st.button("Run the sweep", type="primary", icon=":material/play_arrow:"):
            numbers = [
                number(word, "Each value") for word in re.split(r"[\s,;]+", values.strip(" ,"))
            ]
            _start(workspace, "sweep", sweep(axis, numbers, base, goal, names, seeds, timeout))
    _show(workspace, "sweep")


def papers_panel(workspace: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        titles = [preset.title for preset in PRESETS]
        preset = PRESETS[
            titles.index(st.selectbox("Experiment", titles, key="preset", persist_state="session"))
        ]
        if st.button("Run it (up to a minute or so)", type="primary", icon=":material/play_arrow:"):
            _start(workspace, "preset", preset)
    text.plain(preset.claim, f"The paper ({preset.source}):")
    text.plain(
        f"{counted(preset.seeds, 'graph')} for each setting, and {preset.timeout:g} seconds a "
        f"run. {preset.differences}",
        "Here:",
    )
    if "preset" in workspace.jobs and workspace.jobs["preset"][0][0] is preset:
        _show(workspace, "preset")
    elif any(setting.published for setting in preset.settings):
        _table(preset, pd.DataFrame(), preset.measure)


def _start(workspace: Workspace, name: str, experiment: Experiment) -> None:
    rows: Rows = []

    def work(report: jobs.Report, cancel: Event) -> None:
        def stop(share: float, status: str) -> bool:
            report(share, status)
            return cancel.is_set()

        rows.extend(run_experiment(experiment, stop))  # one by one: the page reads it meanwhile

    workspace.drop_job(name)
    workspace.job(name, (experiment, rows), work)


def _show(workspace: Workspace, name: str) -> None:
    if name not in workspace.jobs:
        text.small(
            "Each algorithm runs on the same random graphs, and the chart fills in as they finish."
        )
        return
    (experiment, rows), job = workspace.jobs[name]
    if job.done:
        job.result()
        _results(experiment, rows, name, job.cancel.is_set())
    else:
        jobs.watch(job, name, lambda: _results(experiment, list(rows), name, stopped=False))


def _results(experiment: Experiment, rows: Rows, name: str, stopped: bool) -> None:
    if not rows:
        return
    runs = pd.DataFrame(rows)
    with st.container(horizontal=True, vertical_alignment="center"):
        measure = st.segmented_control(
            "Show",
            _MEASURES,
            default=experiment.measure,
            required=True,
            key=f"{name}_{experiment.title}",
            label_visibility="collapsed",
        )
        st.download_button(
            "Download CSV",
            lambda: runs.to_csv(index=False),
            f"runs{'-partial' * stopped}.csv",
            "text/csv",
            on_click="ignore",
            key=f"{name}_csv",
        )
        verdict = (
            "all that finished agree"
            if runs["agrees"].all()
            else "SOME DISAGREE, which is a fault in this program"
        )
        text.small(f"{counted(len(runs), 'run')}{', stopped early' * stopped}; {verdict}.")
    runs = runs.reindex(columns=list(dict.fromkeys([*runs, measure])))
    chart, table = st.columns(2)
    chart.altair_chart(_chart(experiment, runs, measure))
    with table:
        _table(experiment, runs, measure)
    text.small(LANGUAGE)


def _means(runs: pd.DataFrame, measure: str) -> pd.DataFrame:
    marked = runs.assign(
        late=runs["outcome"] != "finished", algorithm=runs["algorithm"].map(title_of)
    )
    return (
        marked.groupby(["setting", "algorithm"], sort=False)
        .agg(mean=(measure, "mean"), late=("late", "any"))
        .reset_index()
        .dropna()
    )


def _chart(experiment: Experiment, runs: pd.DataFrame, measure: str) -> Any:
    means = _means(runs, measure)
    means["run"] = means["late"].map({False: "finished", True: "timed out: at least this"})
    titles = [title_of(name) for name in experiment.algorithms]
    legend = alt.Legend(orient="bottom", title=None, symbolType="stroke", symbolSize=500, columns=3)
    floor = 1e-4 if measure == "seconds" else 1
    base = alt.Chart(means).encode(
        alt.X(
            "setting:N",
            title=experiment.axis,
            scale=alt.Scale(domain=[setting.label for setting in experiment.settings]),
            axis=alt.Axis(labelAngle=0 if len(experiment.settings) < 9 else -40),
        ),
        alt.Y(
            "mean:Q",
            title=f"mean {measure} (log scale)",
            scale=alt.Scale(type="symlog", constant=floor),
            axis=alt.Axis(
                values=[0, *(floor * 10**power for power in range(1, 12))],
                labelExpr="format(datum.value, ',~f')",
            ),
        ),
        tooltip=["algorithm", "setting", alt.Tooltip("mean", format=",.4~g"), "run"],
    )
    colour = alt.Scale(domain=titles, range=_COLOURS[: len(titles)])
    lines = base.mark_line().encode(
        alt.Color("algorithm:N", scale=colour, legend=legend),
        alt.StrokeDash(
            "algorithm:N",
            scale=alt.Scale(domain=titles, range=_DASHES[: len(titles)]),
            legend=legend,
        ),
    )
    shapes = alt.Scale(
        domain=["finished", "timed out: at least this"], range=["circle", "triangle-up"]
    )
    points = base.mark_point(size=80, filled=True, opacity=1).encode(
        alt.Fill("algorithm:N", scale=colour, legend=None),
        alt.Shape(
            "run:N",
            scale=shapes,
            legend=alt.Legend(orient="top", title=None, symbolFillColor="#8A8F98"),
        ),
    )
    return (lines + points).properties(height=380)


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def _table(experiment: Experiment, runs: pd.DataFrame, measure: str) -> None:
    table: dict[str, dict[str, str]] = {setting.label: {} for setting in experiment.settings}
    if len(runs):
        for row in _means(runs, measure).to_dict("records"):
            table[row["setting"]][row["algorithm"]] = "≥ " * row["late"] + _figure(row["mean"])
        for label, count in (
            runs[runs["outcome"] == "finished"].groupby("setting")["cliques"].mean().items()
        ):
            if measure != "cliques" and not experiment.first_only:
                table[str(label)]["cliques"] = _figure(count)
    for setting in experiment.settings:
        table[setting.label] |= {name: _figure(value) for name, value in setting.computed.items()}
        table[setting.label] |= {
            f"{name}*": f"{value:,}" for name, value in setting.published.items()
        }
    frame = pd.DataFrame.from_dict(table, orient="index").fillna("").rename_axis(experiment.axis)
    st.dataframe(frame, row_height=26, height="content")
    ours = f"Under each algorithm, its mean {measure}; ≥ marks a time-out. " if len(runs) else ""
    text.small(
        ours
        + f"* Published in {experiment.source}."
        * any(setting.published for setting in experiment.settings)
    )
