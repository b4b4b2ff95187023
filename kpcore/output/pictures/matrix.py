"""A grid for each pair of parts, on shared axes: the evidence, and what is missing."""

from dataclasses import dataclass, replace
from itertools import product
from weakref import WeakKeyDictionary

import numpy as np

from kpcore.analysis.near_misses import onlookers
from kpcore.model.arrays import Array
from kpcore.model.graph import Graph
from kpcore.output.pictures.canvas import GREY, LINE, MISSING, Canvas, Key, part_mark, swatch
from kpcore.output.pictures.group import Edges, Group, Room
from kpcore.output.pictures.measure import widest, wrapped
from kpcore.output.pictures.picture import PAPER, Picture
from kpcore.output.pictures.style import part_style

_CELL, _BETWEEN, _ROW_LABEL, _COLUMN_LABEL, _OUTSIDERS = 16, 12, 300, 150, 4
_PLAIN = "#3F6C9E"
# Neighbours in this list differ in lightness, so that they also do in grey.
_RELATIONS = (_PLAIN, "#F2C14E", "#1B7F5C", "#A9D3F0", "#8E3B76", "#D8CFC0")
_HOLLOW = {"fill": "none", "stroke": MISSING}


@dataclass(frozen=True)
class _Slot:
    """A row or a column."""

    vertex: int | None  # None stands for those that are cut
    lines: list[str]
    outsider: bool = False
    start: float = 0

    @property
    def span(self) -> float:
        return _CELL if len(self.lines) == 1 else LINE * len(self.lines) + 6


Axis = dict[int, list[_Slot]]  # by part


def matrix(group: Group, room: Room) -> Picture:
    graph = group.graph
    # The largest part is only rows, the next only columns, and the small ones are both.
    order = sorted(group.parts, key=lambda part: group.counts[part])
    order = [*order[-2:-1], *order[:-2], order[-1]]
    near = onlookers(graph, group.vertices, min(_OUTSIDERS, room.most // 4)).tolist()
    cuts = {part: group.shown(part, room.most) for part in order}
    edges = Edges(graph, [*near, *(vertex for shown, _ in cuts.values() for vertex in shown)])
    everyone = [vertex for shown, _ in cuts.values() for vertex in shown]
    shown = {part: _clustered(own, everyone, edges) for part, (own, _) in cuts.items()}

    def axis(parts: list[int], label_room: float) -> tuple[Axis, float]:
        slots: Axis = {}
        at = 0.0
        for part in parts:
            rest = cuts[part][1]
            wanted = [_Slot(v, wrapped(graph.names[v], label_room)) for v in shown[part]]
            wanted += [_Slot(None, [f"and {len(rest):,} more"])] * bool(rest)
            outside = [v for v in near if graph.part_of[v] == part]
            wanted += [_Slot(v, wrapped(graph.names[v], label_room), True) for v in outside]
            for slot in wanted:
                at += 4 * (slot.vertex in outside[:1])
                slots.setdefault(part, []).append(replace(slot, start=at))
                at += slot.span
            at += _BETWEEN
        return slots, at - _BETWEEN

    rows, tall = axis(order[:0:-1] or order, _ROW_LABEL)
    columns, wide = axis(order[:-1] or order, _COLUMN_LABEL)
    left, top = (
        max(widest(s.lines) for own in each.values() for s in own) + 22 for each in (rows, columns)
    )
    canvas, paint = Canvas(), _Paint(group, edges, [*everyone, *near])
    for p, q in product(rows, columns):
        if (order.index(p) > order.index(q) or not graph.parts) and not graph.free[p, q]:
            for row, column in product(rows[p], columns[q]):
                paint.cell(canvas, row, column, left, top)
    _labels(canvas, group, rows, cuts, (left, top), upward=False)
    _labels(canvas, group, columns, cuts, (top, left), upward=True)
    keys = [(part_mark(part), group.heading(part)) for part in group.parts] + paint.keys()
    outsiders = any(
        slot.outsider for each in (rows, columns) for own in each.values() for slot in own
    )
    caption = group.caption(
        "Pale rows and columns are the nearest outsiders." * outsiders,
        "Where a part is cut, its most specific members, those with the fewest edges, are kept."
        * any(rest for _, rest in cuts.values()),
    )
    size = left + wide, top + tall
    return canvas.framed(size, min(room.width, 420), group.title, keys, caption)[0]


def _clustered(vertices: list[int], everyone: list[int], edges: Edges) -> list[int]:
    """Alike rows side by side, the fullest end first."""
    table = np.array(
        [[edges.place(u, v) is not None or u == v for v in everyone] for u in vertices]
    )
    if len(vertices) < 2 or (table == table[0]).all():
        return vertices
    from scipy.cluster.hierarchy import leaves_list, linkage  # noqa: PLC0415 - slow to load

    order = leaves_list(linkage(table.astype(float), "average", optimal_ordering=True))
    filled = table[order].sum(axis=1)
    falling = filled @ np.linspace(1, -1, len(order)) >= 0
    return [vertices[at] for at in order[:: 1 if falling else -1]]


def _labels(
    canvas: Canvas,
    group: Group,
    axis: Axis,
    cuts: dict[int, tuple[list[int], list[int]]],
    origin: tuple[float, float],
    upward: bool,
) -> None:
    """`origin` is the grid's edge on the labels' side, and then its start along them."""
    edge, start = origin
    for part, slots in axis.items():
        first, last = start + slots[0].start + 1, start + slots[-1].start + slots[-1].span - 1
        bar = f"M{first} {edge - 4}H{last}" if upward else f"M{edge - 4} {first}V{last}"
        canvas.add("path", d=bar, stroke=part_style(part).colour, stroke_width=2)
        for slot in slots:
            along, vertex = start + slot.start + slot.span / 2, slot.vertex
            data = {} if vertex is None else {"vertex": vertex, "name": group.graph.names[vertex]}
            with canvas.group(
                group.rest_tip(cuts[part][1]) if vertex is None else group.tip(vertex), **data
            ):
                mark, words = (
                    (along, edge - gap) if upward else (edge - gap, along) for gap in (12, 20)
                )
                canvas.parts.append(
                    part_mark(part, *mark, 2.8, slot.outsider) * (vertex is not None)
                )
                canvas.text(
                    *words,
                    slot.lines,
                    anchor="start" if upward else "end",
                    upward=upward,
                    muted=slot.outsider or vertex is None,
                )


_relations: WeakKeyDictionary[Graph, list[str]] = WeakKeyDictionary()


def _relations_by_pair(graph: Graph) -> list[str]:
    if graph not in _relations:
        low, high = (graph.part_of[ends] for ends in graph.edges)
        in_order = graph.edge_data["relation"][np.lexsort((high, low))]
        _relations[graph] = list(dict.fromkeys(in_order))
    return _relations[graph]


class _Paint:
    """Cells go by relation if the relations differ, or else by weight."""

    def __init__(self, group: Group, edges: Edges, vertices: list[int]) -> None:
        graph, self._edges, self._missing = group.graph, edges, False
        places = [
            at
            for u, v in product(vertices, repeat=2)
            if u < v and (at := edges.place(u, v)) is not None
        ]
        self._relations: Array | None = graph.edge_data.get("relation")
        self._weights: Array | None = graph.edge_data.get("weight")
        self._colours: dict[str, str] = {}
        if self._relations is not None and len(met := set(self._relations[places])) > 1:
            # Where the colours go round, a relation keeps its own from picture to picture.
            every = _relations_by_pair(graph)
            named = every if len(every) <= len(_RELATIONS) else [r for r in every if r in met]
            self._colours = {r: c for r, c in zip(named, _RELATIONS, strict=False) if r in met}
            self._others = len(met) > len(self._colours)
        known = (
            [] if self._weights is None else [w for w in self._weights[places] if np.isfinite(w)]
        )
        self._range = (
            (min(known), max(known)) if len(set(known)) > 1 and not self._colours else None
        )

    def cell(self, canvas: Canvas, row: _Slot, column: _Slot, left: float, top: float) -> None:
        u, v = row.vertex, column.vertex
        if u is None or v is None or u == v:
            return
        place, pale = self._edges.place(u, v), 0.45 if row.outsider or column.outsider else None
        inset = 0.75 if place is not None else 2.5
        self._missing |= place is None
        with canvas.group(self._edges.tip(u, v)):
            canvas.add(
                "rect",
                x=left + column.start + inset,
                y=top + row.start + inset,
                width=column.span - 2 * inset,
                height=row.span - 2 * inset,
                rx=2,
                opacity=pale,
                **({**_HOLLOW, "fill": PAPER} if place is None else self._look(place)),
            )

    def _look(self, place: int) -> dict[str, object]:
        if self._colours and self._relations is not None:
            return {"fill": self._colours.get(self._relations[place], GREY)}
        if self._range and self._weights is not None:
            least, most = self._range
            if not np.isfinite(self._weights[place]):
                return {"fill": GREY}
            return {
                "fill": _PLAIN,
                "fill_opacity": 0.25
                + 0.75 * float((self._weights[place] - least) / (most - least)),
            }
        return {"fill": _PLAIN}

    def keys(self) -> list[Key]:
        keys = [
            (swatch(fill=colour), name or "no relation given")
            for name, colour in self._colours.items()
        ]
        if self._colours and self._others:
            keys.append((swatch(fill=GREY), "other relations"))
        for weight, strength in zip(self._range or (), (0.25, 1), strict=False):
            keys.append((swatch(fill=_PLAIN, fill_opacity=strength), f"weight {weight:.3g}"))
        keys = keys or [(swatch(fill=_PLAIN), "edge")]
        return keys + [(swatch(**_HOLLOW), "no edge")] * self._missing
