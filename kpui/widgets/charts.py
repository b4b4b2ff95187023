"""The Altair charts of graphs and results. Those with a selection named "pick" can be clicked."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import altair as alt
import pandas as pd

from kpcore.model.arrays import Array
from kpcore.model.graph import Graph
from kpcore.output.pictures.style import part_style

INK = "#5B7FA6"  # no part has this colour
HEIGHT = 300
BRIEF = "format(datum.value, '~s')"
WHOLE = alt.Axis(format=",d", tickMinStep=1)


def _count_axis(table: pd.DataFrame, field: str = "cliques") -> alt.Y:
    """Logarithmic where the rare values, which matter most, would otherwise vanish."""
    top = int(table[field].max()) if len(table) else 0
    if top < 200:
        return alt.Y(f"{field}:Q", axis=WHOLE)
    ticks = [10**power for power in range(len(str(top)))]
    return alt.Y(
        f"{field}:Q",
        title=f"{field} (log scale)",
        scale=alt.Scale(type="symlog"),
        axis=alt.Axis(values=ticks, labelExpr=BRIEF, labelOverlap=False),
    )


def _clickable(chart: alt.Chart, *fields: str) -> Any:
    return chart.add_params(alt.selection_point(name="pick", fields=list(fields))).properties(
        height=HEIGHT
    )


def bars(table: pd.DataFrame, field: str, title: str) -> Any:
    across = alt.X(f"{field}:O", axis=alt.Axis(labelAngle=0, labelOverlap=True))
    chart = alt.Chart(table, title=title).mark_bar(color=INK, cursor="pointer")
    return _clickable(
        chart.encode(
            across, _count_axis(table), tooltip=[field, alt.Tooltip("cliques", format=",")]
        ),
        field,
    )


def vertices_against_edges(table: pd.DataFrame) -> Any:
    most_vertices, most_edges = (table[name] == table[name].max() for name in ("vertices", "edges"))
    kinds = ["most vertices", "most edges", "most of both", "the rest"]
    table = table.assign(
        kind=[
            kinds[2 if v and e else 0 if v else 1 if e else 3]
            for v, e in zip(most_vertices, most_edges, strict=True)
        ]
    )
    shown = [index for index, kind in enumerate(kinds) if kind in set(table["kind"])]

    def scale(values: Sequence[Any]) -> alt.Scale:
        return alt.Scale(
            domain=[kinds[index] for index in shown], range=[values[index] for index in shown]
        )

    legend = alt.Legend(orient="bottom", columns=2, title=None)
    chart = (
        alt.Chart(table, title="Vertices against edges")
        .mark_point(filled=True, cursor="pointer", opacity=0.85)
        .encode(
            alt.X("vertices:Q", axis=WHOLE, scale=alt.Scale(zero=False, padding=10)),
            alt.Y("edges:Q", axis=WHOLE, scale=alt.Scale(zero=False, padding=10)),
            alt.Color("kind:N", scale=scale(["#D55E00", "#8C7AE6", "#D55E00", INK]), legend=legend),
            alt.Shape(
                "kind:N",
                scale=scale(["triangle-right", "triangle-up", "diamond", "circle"]),
                legend=legend,
            ),
            alt.Size("kind:N", scale=scale([170, 170, 170, 30]), legend=None),
            tooltip=["vertices", "edges", "cliques"],
        )
    )
    return _clickable(chart, "vertices", "edges")


def frequent_vertices(table: pd.DataFrame) -> Any:
    styles = [part_style(part) for part in table["part"]]
    labels = _told_apart(
        f"{style.glyph} {name}" for style, name in zip(styles, table["name"], strict=True)
    )
    table = table.assign(label=labels, colour=[style.colour for style in styles])
    chart = (
        alt.Chart(table, title="Vertices in the most cliques")
        .mark_bar(cursor="pointer")
        .encode(
            alt.X("cliques:Q", axis=alt.Axis(labelExpr=BRIEF, tickMinStep=1)),
            alt.Y(
                "label:N", sort=None, title=None, axis=alt.Axis(labelLimit=150, labelOverlap=False)
            ),
            alt.Color("colour:N", scale=None),
            tooltip=["name", "cliques"],
        )
    )
    return _clickable(chart, "vertex")


def membership_matrix(
    graph: Graph, groups: list[tuple[tuple[int, ...], list[int]]], titles: Sequence[str]
) -> Any:
    """In the manner of UpSet: a row for each group of vertices, a dot where a clique holds it."""
    labels = _told_apart(
        f"{len(vertices)}: {_some_names(graph.names[vertices])}" for _, vertices in groups
    )
    cells = pd.DataFrame(
        {
            "group": label,
            "clique": title,
            "held": index in holders,
            "vertices": len(vertices),
            "names": _some_names(graph.names[vertices], 30),
        }
        for label, (holders, vertices) in zip(labels, groups, strict=True)
        for index, title in enumerate(titles)
    )
    base = alt.Chart(cells).encode(
        alt.Y("group:N", sort=labels, title=None, axis=alt.Axis(labelLimit=480)),
        tooltip=["vertices", "names"],
    )
    placed = base.encode(
        alt.X("clique:N", sort=list(titles), title=None, axis=alt.Axis(orient="top", labelAngle=0))
    )
    held = placed.transform_filter("datum.held")
    dots = (
        placed.mark_circle(size=40, color="#8A8F98", opacity=0.3)
        + held.mark_line(color=INK).encode(detail="group:N")
        + held.mark_circle(size=150, color=INK, opacity=1)
    )
    sizes = base.mark_bar(color=INK).encode(
        alt.X("max(vertices):Q", title="vertices", axis=WHOLE),
        alt.Y("group:N", sort=labels, axis=None),
    )
    rise = alt.Step(22)
    return alt.hconcat(
        dots.properties(width=alt.Step(40), height=rise), sizes.properties(width=200, height=rise)
    )


def _some_names(names: Array, most: int = 5) -> str:
    return ", ".join(names[:most]) + ", …" * (len(names) > most)


def edges_by_threshold(counts: Mapping[float, int], chosen: float) -> Any:
    table = pd.DataFrame({"threshold": list(counts), "edges": list(counts.values())})
    across = alt.X("threshold:Q", scale=alt.Scale(zero=False))
    line = alt.Chart(table, title="Edges at each threshold").mark_line(
        point=alt.OverlayMarkDef(color=INK), color=INK
    )
    rule = (
        alt.Chart(pd.DataFrame({"threshold": [chosen]}))
        .mark_rule(color="#D55E00", strokeDash=[4, 3])
        .encode(across)
    )
    return (
        line.encode(
            across,
            _count_axis(table, "edges"),
            tooltip=["threshold", alt.Tooltip("edges", format=",")],
        )
        + rule
    ).properties(height=260)


def _told_apart(labels: Iterable[str]) -> list[str]:
    """An axis merges equal labels, so each repeat gets an invisible character."""
    seen: dict[str, None] = {}
    for label in labels:
        while label in seen:
            label += "\u200b"  # noqa: PLW2901
        seen[label] = None
    return list(seen)
