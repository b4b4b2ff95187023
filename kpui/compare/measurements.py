"""An experiment's runs as a chart and a table."""

from typing import Any

import altair as alt
import pandas as pd
import streamlit as st

from kpcore.experiments.sweeps import Experiment
from kpcore.model.errors import counted
from kpcore.search.algorithm_list import ALGORITHMS
from kpui.compare.words import LANGUAGE, title_of
from kpui.widgets import text

_MEASURES = ("nodes", "seconds", "cliques", "wasted leaves", "vertices removed")

_COLOURS = ["#D55E00", "#5B7FA6", "#8C7AE6", "#009E73", "#B5A800", "#8A8F98"]

_DASHES = [[1, 0], [8, 4], [2, 3], [10, 3, 2, 3], [4, 4], [14, 3]]
# The same in every chart. Those that share a goal are neighbours in the list, and so differ.
_LOOKS = {title_of(name): at and 1 + (at - 1) % 5 for at, name in enumerate(ALGORITHMS)}

Rows = list[dict[str, object]]


def experiment_results(experiment: Experiment, rows: Rows, name: str, stopped: bool) -> None:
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
        check = (
            "all that finished agree on the cliques"
            if runs["agrees"].all()
            else "SOME DISAGREE, which is a fault in this program"
        )
        text.small(f"{counted(len(runs), 'run')}{', stopped early' * stopped}; {check}.")
    runs = runs.reindex(columns=list(dict.fromkeys([*runs, measure])))
    chart, table = st.columns(2)
    chart.altair_chart(_chart(experiment, runs, measure))
    with table:
        experiment_table(experiment, runs, measure)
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
    looks = [_LOOKS[title] for title in titles]
    colour = alt.Scale(domain=titles, range=[_COLOURS[look] for look in looks])
    lines = base.mark_line().encode(
        alt.Color("algorithm:N", scale=colour, legend=legend),
        alt.StrokeDash(
            "algorithm:N",
            scale=alt.Scale(domain=titles, range=[_DASHES[look] for look in looks]),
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


def mean_cliques(runs: pd.DataFrame) -> dict[str, float]:
    """Each graph counts once, however many algorithms finished on it."""
    graphs = runs[runs["outcome"] == "finished"].drop_duplicates(["setting", "seed"])
    means = graphs.groupby("setting")["cliques"].mean()
    return {str(label): float(mean) for label, mean in means.items()}


def experiment_table(experiment: Experiment, runs: pd.DataFrame, measure: str) -> None:
    table: dict[str, dict[str, str]] = {setting.label: {} for setting in experiment.settings}
    if len(runs):
        for row in _means(runs, measure).to_dict("records"):
            table[row["setting"]][row["algorithm"]] = "≥ " * row["late"] + _figure(row["mean"])
        if measure != "cliques" and not experiment.first_only:
            for label, count in mean_cliques(runs).items():
                table[label]["mean cliques"] = _figure(count)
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
