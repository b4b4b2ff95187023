"""The real result beside those of shuffled graphs."""

from threading import Event

import altair as alt
import numpy as np
import streamlit as st

from kpcore.analysis.against_shuffles import MEASURES, MOST_SHUFFLES, ShuffleTest, shuffle_test
from kpcore.model.cliques import Cliques
from kpcore.output.steps import shuffle_step
from kpui.state import jobs
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.charts import INK, WHOLE
from kpui.widgets.download import frame_download
from kpui.widgets.progress_bar import watch

_JOB, _REAL = "result shuffles", "#D55E00"


def shuffle_tab(workspace: Workspace, found: Cliques) -> None:
    text.small(
        "A check that needs no formula: swap edges at random so that every vertex keeps its "
        "degree towards each part, search again, and compare."
    )
    with (
        st.form("shuffle", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        shuffles = st.number_input("Shuffles", 1, MOST_SHUFFLES, 100, width=160)
        seed = st.number_input("Seed", 0, value=0, width=160)
        asked = st.form_submit_button("Shuffle", type="primary")

    def work(report: jobs.Report, cancel: Event) -> ShuffleTest:
        def tell(share: float) -> None:
            report(share, f"{round(share * shuffles):,} of {shuffles:,} shuffled graphs searched")

        return shuffle_test(found, shuffles, seed, progress=tell, cancel=cancel)

    if asked:
        workspace.drop_job(_JOB)
        workspace.job(_JOB, found, work)
    if _JOB not in workspace.jobs:
        return
    job = workspace.jobs[_JOB][1]
    if not job.done:
        watch(job, "shuffles")
    elif len((test := job.result()).shuffled):
        workspace.steps["shuffles"] = step = shuffle_step(test)
        text.plain("", f"{test.summary()}.")
        _charts(test)
        frame_download(test.to_frame(), "shuffle test", [workspace.origin.title, step.words])
    else:
        text.notice("It was stopped before the first shuffled graph had been searched.")


def _charts(test: ShuffleTest) -> None:
    p_values = test.to_frame()["p"]
    for column, measure, p in zip(st.columns(len(MEASURES)), MEASURES, p_values, strict=True):
        real, values = test.real[measure], test.shuffled[measure]
        table = values[np.isfinite(values)].to_frame("value")
        low, high = min([real, *table["value"]]), max([real, *table["value"]])
        margin = max((high - low) / 12, 1)
        extent = [low - margin, high + margin]
        across = alt.X("value:Q", bin=alt.Bin(extent=extent, maxbins=30), title=measure)
        bars = (
            alt.Chart(table)
            .mark_bar(color=INK)
            .encode(
                across.axis(format="~s", tickCount=4, labelOverlap=True),
                alt.Y("count()", title="shuffled graphs", axis=WHOLE),
            )
        )
        rule = alt.Chart().mark_rule(color=_REAL, strokeWidth=3).encode(x=alt.datum(real))
        title = alt.Title(f"Real: {round(real, 1):,g}", subtitle=f"p = {p:.2g}", color=_REAL)
        column.altair_chart(
            (bars + rule.properties(data=test.to_frame()[:1])).properties(title=title, height=240)
        )
