"""A network in which each part has a side of its own. Several cliques get a colour each."""

from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

from kpcore.output.pictures.canvas import GREY, LINE, MISSING, Canvas, Key, element, part_mark
from kpcore.output.pictures.group import CUT, Edges, Group, Room
from kpcore.output.pictures.measure import widest, wrapped
from kpcore.output.pictures.picture import PAPER, Picture

OVERLAY_COLOURS = (
    "#0F6FC6",
    "#E0457B",
    "#2E9E44",
    "#F28E1C",
    "#8A5CD6",
    "#16A5B8",
    "#A6761D",
    "#B5A800",
)
_ROW, _BETWEEN, _DOT, _MOST = 19, 22, 9, 30


@dataclass(frozen=True)
class _Item:
    """A vertex, a part's heading, or those of its members that are cut."""

    part: int
    lines: list[str]
    vertex: int | None = None
    rest: tuple[int, ...] = ()
    x: float = 0
    y: float = 0
    side: int = 0  # -1 left, 1 right, 0 below
    flat: bool = False

    @property
    def is_heading(self) -> bool:
        return self.vertex is None and not self.rest

    @property
    def span(self) -> float:
        return max(_ROW, LINE * len(self.lines) + 4)

    @property
    def width(self) -> float:
        return widest(self.lines, bold=self.is_heading)


def network(group: Group, room: Room) -> Picture:
    dots = _DOT * len(group.overlaid)
    label_room = max(room.width * 0.3 - dots, 110)
    runs = [_run(group, part, min(room.most, _MOST), label_room) for part in group.parts]
    cut = any(run[-1].rest for run in runs)
    if len(runs) == 1:  # an ordinary graph goes round both sides
        middle = len(runs[0]) // 2 + 1
        runs = [runs[0][:middle], runs[0][middle:]]
    below = min(runs, key=_need_below) if len(runs) % 2 else []
    beside = [run for run in runs if run is not below]
    halves = beside[: len(beside) // 2], beside[len(beside) // 2 :]
    left, right = (
        max((i.width for run in half for i in run), default=0) + 14 + dots for half in halves
    )
    gap = max(min(room.width - left - right, 330), 150, _need_below(below) + 40 if below else 0)
    tall = max(
        *(sum(i.span for run in half for i in run) + _BETWEEN * (len(half) - 1) for half in halves),
        90,
    )
    items = [
        item
        for half, side in zip(halves, (-1, 1), strict=True)
        for item in _down_a_side(half, side, left + gap / 2, gap / 2, tall)
    ]
    # Names below lie flat if they fit side by side, and otherwise read upward.
    flat = not dots and sum(item.width + 16 for item in below) <= gap + 2 * min(left, right)
    items += _along_the_bottom(below, left + gap / 2, gap - 40, tall + 24, flat)
    if below:
        tall += 36 + dots + max(item.span if flat else item.width for item in below)

    canvas, vertices = Canvas(), [item for item in items if item.vertex is not None]
    lines = _lines(group, vertices)
    with canvas.group(layer="edges"):
        for first, second, look, tip in lines:
            with canvas.group(tip):
                canvas.add("path", d=_route(first, second, left + gap / 2), fill="none", **look)
    for item in items:
        _draw_item(canvas, group, item)
    keys = [(part_mark(part), group.graph.blocks[part]) for part in group.parts]
    keys += _line_keys(group, any(look["stroke"] == MISSING for _, _, look, _ in lines))
    dotted = "A filled dot beside a name shows each that holds it." * bool(dots)
    picture, origin = canvas.framed(
        (left + gap + right, tall),
        min(room.width, 420),
        group.title,
        keys,
        group.caption(dotted, CUT * cut),
    )
    return replace(picture, network=_for_vis(vertices, lines, origin))


def _run(group: Group, part: int, most: int, room: float) -> list[_Item]:
    shown, rest = group.shown(part, most)
    if group.overlaid:  # those of one clique side by side
        shown.sort(key=lambda v: [v not in each for each in group.overlaid.values()])
    run = [_Item(part, wrapped(group.heading(part), room, bold=True))]
    run += [_Item(part, wrapped(group.graph.names[vertex], room), vertex) for vertex in shown]
    return run + [_Item(part, [f"and {len(rest):,} more"], rest=tuple(rest))] * bool(rest)


def _need_below(run: list[_Item]) -> float:
    return sum(item.span for item in run)


def _down_a_side(
    runs: list[list[_Item]], side: int, middle: float, reach: float, tall: float
) -> list[_Item]:
    """Each run is a straight stretch of a convex outline, with a gap before the next."""
    needed = sum(item.span for run in runs for item in run)
    stretch = min((tall - _BETWEEN * (len(runs) - 1)) / max(needed, 1), 1.8)
    y, items = (tall - needed * stretch - _BETWEEN * (len(runs) - 1)) / 2, []
    for run in runs:
        start, end = y, y + stretch * sum(item.span for item in run)
        first, last = (1 - 0.55 * (2 * at / tall - 1) ** 2 * (len(runs) > 1) for at in (start, end))
        for item in run:
            here = y + stretch * item.span / 2
            out = first + (last - first) * (here - start) / (end - start)
            items.append(replace(item, x=middle + side * reach * out, y=here, side=side))
            y += stretch * item.span
        y += _BETWEEN
    return items


def _along_the_bottom(
    run: list[_Item], middle: float, wide: float, y: float, flat: bool
) -> list[_Item]:
    stretch = min(wide / max(_need_below(run), 1), 1.8)
    spans = [item.width + 16 if flat else stretch * item.span for item in run]
    x, items = middle - sum(spans) / 2, []
    for item, span in zip(run, spans, strict=True):
        items.append(replace(item, x=x + span / 2, y=y, flat=flat))
        x += span
    return items


Line = tuple[_Item, _Item, dict[str, Any], list[str]]


def _lines(group: Group, vertices: list[_Item]) -> list[Line]:
    """Those that say most come last, and so lie on top."""
    edges = Edges(group.graph, [item.vertex for item in vertices if item.vertex is not None])
    strength = round(max(0.14, min(0.6, 6 / len(vertices))), 2)
    holders = [set(each.tolist()) for each in group.overlaid.values()]
    lines: list[tuple[int, Line]] = []
    for first, second in combinations(vertices, 2):
        u, v = first.vertex, second.vertex
        if u is None or v is None or group.graph.free[first.part, second.part]:
            continue
        held = [index for index, each in enumerate(holders) if u in each and v in each]
        if holders and not held:
            continue
        look: dict[str, Any] = {"stroke": GREY, "stroke_opacity": strength}
        rank = 0
        if edges.place(u, v) is None:
            rank, look = 2, {"stroke": MISSING, "stroke_width": 1.5, "stroke_dasharray": "5 4"}
        elif len(held) == 1:
            rank, look = 1, {"stroke": OVERLAY_COLOURS[held[0]], "stroke_opacity": 0.65}
        lines.append((rank, (first, second, look, edges.tip(u, v))))
    return [line for _, line in sorted(lines, key=lambda entry: entry[0])]


def _bow(first: _Item, second: _Item) -> int:
    """An edge within one side bows inward. 1 is clockwise, from its first end to its second."""
    return (
        0 if first.side != second.side else (1 if (first.side < 0) == (first.y < second.y) else -1)
    )


def _route(first: _Item, second: _Item, middle: float) -> str:
    start, end = (f"{item.x:.1f} {item.y:.1f}" for item in (first, second))
    if not _bow(first, second):
        return f"M{start}L{end}"
    x, pull = (first.x + second.x) / 2, 0.35 * abs(first.y - second.y)
    inward = x - first.side * min(pull, abs(x - middle))
    return f"M{start}Q{inward:.1f} {(first.y + second.y) / 2:.1f} {end}"


def _draw_item(canvas: Canvas, group: Group, item: _Item) -> None:
    def outward(distance: float) -> tuple[float, float]:
        return item.x + item.side * distance, item.y + distance * (not item.side)

    def label(distance: float) -> None:
        anchor = "middle" if item.flat else "start" if item.side > 0 else "end"
        distance = 8 + item.span / 2 if item.flat else distance
        canvas.text(
            *outward(distance),
            item.lines,
            anchor=anchor,
            upward=not (item.side or item.flat),
            bold=item.is_heading,
            muted=bool(item.rest),
        )

    if item.vertex is None:
        with canvas.group(group.rest_tip(list(item.rest)) if item.rest else ()):
            label(4)
        return
    with canvas.group(
        group.tip(item.vertex), vertex=item.vertex, name=group.graph.names[item.vertex]
    ):
        canvas.parts.append(part_mark(item.part, item.x, item.y, 5.5))
        for index, members in enumerate(group.overlaid.values()):
            x, y = outward(
                14 + _DOT * (len(group.overlaid) - 1 - index if item.side < 0 else index)
            )
            held = item.vertex in members
            fill, stroke = (OVERLAY_COLOURS[index],) * 2 if held else (PAPER, GREY)
            canvas.add("circle", cx=x, cy=y, r=3.4 if held else 1.6, fill=fill, stroke=stroke)
        label(12 + _DOT * len(group.overlaid))


def _line_keys(group: Group, missing: bool) -> list[Key]:
    def line(colour: str, **more: object) -> str:
        return element("path", d="M-7 0H7", stroke=colour, stroke_width=2, **more)

    keys = [
        (line(colour) + element("circle", r=3.4, fill=colour), name)
        for name, colour in zip(group.overlaid, OVERLAY_COLOURS, strict=False)
    ]
    keys.append((line(GREY), "edge in several" if keys else "edge"))
    return keys + [(line(MISSING, stroke_dasharray="5 4"), "no edge")] * missing


def _for_vis(
    vertices: list[_Item], lines: list[Line], origin: tuple[float, float]
) -> dict[str, Any]:
    """With these, the app lets vertices be dragged, and lights up the edges of one."""
    nodes = [
        {"id": item.vertex, "x": item.x + origin[0], "y": item.y + origin[1]} for item in vertices
    ]
    edges = [
        {
            "from": first.vertex,
            "to": second.vertex,
            "title": "\n".join(tip),
            "color": {"color": look["stroke"], "opacity": look.get("stroke_opacity", 1)},
            "dashes": "stroke_dasharray" in look,
            "smooth": bool(bow := _bow(first, second))
            and {"type": "curvedCW" if bow > 0 else "curvedCCW", "roundness": 0.25},
        }
        for first, second, look, tip in lines
    ]
    return {"nodes": nodes, "edges": edges}
