"""Sweeps and the papers' experiments: a chart that fills in as runs finish."""

import re
from threading import Event

import pandas as pd
import streamlit as st

from kpcore.experiments.presets import PRESETS
from kpcore.experiments.sweeps import AXES, Experiment, run_experiment, sweep
from kpcore.experiments.verdicts import Verdict, verdict
from kpcore.model.errors import counted
from kpcore.model.query import GOALS
from kpcore.model.values import number
from kpcore.search.algorithm_list import ALGORITHMS
from kpcore.search.declaration import PARTITE
from kpui.compare.measurements import Rows, experiment_results, experiment_table
from kpui.compare.words import title_of
from kpui.state import jobs
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.progress_bar import watch

_VALUES = {
    "part size": "10, 20, 30, 40",
    "k": "2, 3, 4, 5",
    "density": "0.1, 0.2, 0.3, 0.4",
    "lb": "1, 2, 3",
}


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
        experiment_table(preset, pd.DataFrame(), preset.measure)


def _start(workspace: Workspace, name: str, experiment: Experiment) -> None:
    rows: Rows = []

    def work(report: jobs.Report, cancel: Event) -> None:
        def stop(share: float, status: str) -> bool:
            report(share, status)
            return cancel.is_set()

        rows.extend(run_experiment(experiment, stop))  # one by one: the page reads it meanwhile

    workspace.drop_job(name)
    workspace.job(name, (experiment, rows), work)


def _show_verdict(judged: Verdict) -> None:
    with st.container(border=True):
        text.plain(judged.scope, f"{judged.word}.")
        for finding in judged.findings:
            text.plain(finding)


def _show(workspace: Workspace, name: str) -> None:
    if name not in workspace.jobs:
        text.small(
            "Each algorithm runs on the same random graphs, and the chart fills in as they finish."
        )
        return
    (experiment, rows), job = workspace.jobs[name]
    if job.done:
        job.result()
        if experiment.claims:
            _show_verdict(verdict(experiment, rows))
        experiment_results(experiment, rows, name, job.cancel.is_set())
    else:
        watch(job, name, lambda: experiment_results(experiment, list(rows), name, stopped=False))
