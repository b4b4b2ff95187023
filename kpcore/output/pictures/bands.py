"""Each part as a titled block of names, and one ribbon for each pair of parts."""

from dataclasses import dataclass
from itertools import combinations

from kpcore.output.pictures.canvas import GREY, LINE, MISSING, Canvas, Key, part_mark, swatch
from kpcore.output.pictures.group import CUT, Group, Room, share
from kpcore.output.pictures.measure import widest, width, wrapped
from kpcore.output.pictures.picture import PAPER, Picture
from kpcore.output.pictures.style import part_style

_PAD, _GAP, _LANE, _RIBBON = 8, 4, 21, 24
_LACKING = {"stroke": MISSING, "stroke_dasharray": "3 2"}


@dataclass(frozen=True)
class _Band:
    part: int
    top: float
    bottom: float


def bands(group: Group, room: Room) -> Picture:
    graph, parts = group.graph, group.parts
    joined = [
        (i, j) for i, j in combinations(range(len(parts)), 2) if not graph.free[parts[i], parts[j]]
    ]
    lanes = _lanes([pair for pair in joined if pair[1] - pair[0] > 1])
    gutter = _LANE * (max(lanes.values()) + 1) + 12 if lanes else 0
    wide = max(room.width - gutter, 320)
    canvas, placed, y = Canvas(), [], 0.0
    for index, part in enumerate(parts):
        if index:
            _ribbon(canvas, group, parts[index - 1], part, y, wide)
            y += _RIBBON
        placed.append(_Band(part, y, _block(canvas, group, part, y, wide, room.most)))
        y = placed[-1].bottom
    _side_ribbons(canvas, group, placed, lanes, wide)
    keys: list[Key] = [(part_mark(part), graph.blocks[part]) for part in parts if graph.parts]
    if joined:
        keys.append((swatch(fill=GREY, fill_opacity=0.35), "edges between two parts"))
    if any(group.lacking.values()):
        keys.append((swatch(fill=PAPER, **_LACKING), "lacks an edge"))
    cut = any(group.shown(part, room.most)[1] for part in parts)
    caption = group.caption(CUT * cut)
    return canvas.framed((wide + gutter, y), room.width, group.title, keys, caption)[0]


def _block(canvas: Canvas, group: Group, part: int, top: float, wide: float, most: int) -> float:
    """Returns where it ends."""
    colour, inner, names = part_style(part).colour, wide - 2 * _PAD, Canvas()
    heading = wrapped(group.heading(part), inner - 18, 13, bold=True)
    names.parts.append(part_mark(part, _PAD + 6, top + _PAD + 9))
    names.text(_PAD + 17, top + _PAD + 1.5 + 7.5 * len(heading), heading, 13, bold=True)
    x, y, tallest = widest(heading, 13, True) + 28, top + _PAD, 15.0 * len(heading) + 3
    shown, rest = group.shown(part, most)
    for vertex in [*shown, *[None] * bool(rest)]:
        name = f"and {len(rest):,} more" if vertex is None else group.graph.names[vertex]
        lines = wrapped(name, inner - 12)
        across, down = widest(lines) + 12, LINE * len(lines) + 4
        if x + across > inner:
            x, y, tallest = 0, y + tallest + _GAP, 0
        if vertex is None:
            with names.group(group.rest_tip(rest)):
                names.text(_PAD + x + 6, y + down / 2, lines, muted=True)
        else:
            look = _LACKING if group.lacking[vertex] else {"stroke": colour, "stroke_opacity": 0.55}
            with names.group(group.tip(vertex), vertex=vertex, name=name):
                names.add(
                    "rect", x=_PAD + x, y=y, width=across, height=down, rx=4, fill=PAPER, **look
                )
                names.text(_PAD + x + 6, y + down / 2, lines)
        x, tallest = x + across + _GAP, max(tallest, down)
    bottom = y + tallest + _PAD
    canvas.add(
        "rect",
        y=top,
        width=wide,
        height=bottom - top,
        rx=6,
        fill=colour,
        fill_opacity=0.16,
        stroke=colour,
    )
    canvas.parts += names.parts
    return bottom


def _ribbon(canvas: Canvas, group: Group, p: int, q: int, top: float, wide: float) -> None:
    middle = wide / 2
    if group.graph.free[p, q]:
        canvas.text(middle, top + _RIBBON / 2, "no edge needed", 11, anchor="middle", muted=True)
        return
    words = share(*group.pair_edges(p, q))
    waist = width(words, 11) / 2 + 24
    flare, half = min(waist + 70, middle - 8), _RIBBON / 2
    a, b, c, d = (round(middle + reach, 1) for reach in (-flare, -waist, waist, flare))
    end = top + _RIBBON
    outline = f"M{a} {top}Q{b} {top} {b} {top + half}T{a} {end}"
    outline += f"H{d}Q{c} {end} {c} {top + half}T{d} {top}Z"
    with canvas.group(_pair_tip(group, p, q, words)):
        canvas.add("path", d=outline, fill=GREY, fill_opacity=0.35)
        canvas.text(middle, top + half, words, 11, anchor="middle")


def _lanes(pairs: list[tuple[int, int]]) -> dict[tuple[int, int], int]:
    """Short ribbons run nearest the blocks, and share a lane where they do not meet."""
    lanes: dict[tuple[int, int], int] = {}
    for i, j in sorted(pairs, key=lambda pair: pair[1] - pair[0]):
        taken = {lane for (a, b), lane in lanes.items() if a <= j and i <= b}
        lanes[i, j] = min(set(range(len(taken) + 1)) - taken)
    return lanes


def _side_ribbons(
    canvas: Canvas,
    group: Group,
    placed: list[_Band],
    lanes: dict[tuple[int, int], int],
    wide: float,
) -> None:
    ribbons = Canvas()
    for (i, j), lane in lanes.items():
        first, second, x = placed[i], placed[j], wide + 12 + _LANE * (lane + 0.5)
        start, end = ((band.top + band.bottom) / 2 for band in (first, second))
        words = share(*group.pair_edges(first.part, second.part))
        with ribbons.group(_pair_tip(group, first.part, second.part, words)):
            if len(lanes) == 1:
                route = f"M{wide} {start}H{x - 10}q10 0 10 10V{end - 10}q0 10 -10 10H{wide}"
                ribbons.add(
                    "path", d=route, fill="none", stroke=GREY, stroke_opacity=0.35, stroke_width=18
                )
            else:  # as in an UpSet plot: a bar, with the marks of its two parts at its ends
                canvas.add("path", d=f"M{wide} {start}H{x}M{wide} {end}H{x}", stroke=GREY)
                bar = {"x": x - 9, "y": start - 9, "width": 18, "height": end - start + 18, "rx": 9}
                ribbons.add("rect", **bar, fill=PAPER)
                ribbons.add("rect", **bar, fill=GREY, fill_opacity=0.35)
                ribbons.parts += [part_mark(first.part, x, start), part_mark(second.part, x, end)]
            if width(words, 11) > end - start - 16:
                words = words.removesuffix(" edges")
            ribbons.text(x, (start + end) / 2, words, 11, anchor="middle", upward=True)
    canvas.parts += ribbons.parts


def _pair_tip(group: Group, p: int, q: int, words: str) -> list[str]:
    return [f"{group.graph.parts[p]} – {group.graph.parts[q]}", words]
