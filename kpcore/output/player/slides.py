"""One step of a search as a slide, and a run of steps as pages that print."""

import math
import re
from collections.abc import Sequence
from itertools import combinations

from kpcore.model.errors import InputError, quoted
from kpcore.output.pictures.canvas import GREY, MISSING, Canvas
from kpcore.output.pictures.measure import width, wrapped
from kpcore.output.pictures.picture import INK, PAPER, Picture
from kpcore.output.pictures.style import part_style
from kpcore.output.webpage import page
from kpcore.search.tracing.events import Event, Kind, Trace

WIDTH, HEIGHT, MOST_PAGES = 1280, 720, 300
_EDGE, _CODE_LEFT, _BITS_TOP, _SPEECH_TOP, _VERTICES = 32, 700, 440, 590, 30
_CODE_LINES = 18
_ACCENT = "#1F6FB2"
_TONES = {Kind.FOUND: "#009E73", Kind.PRUNE: MISSING}
_PRINT = f"""
@page {{ size: {WIDTH}px {HEIGHT}px; margin: 0; }}
svg {{ display: block; max-width: 100%; height: auto; margin: 12px 0; outline: 1px solid #888; }}
@media print {{
  body {{ padding: 0; }} h1, p {{ display: none; }}
  svg {{ margin: 0; outline: 0; break-inside: avoid; }}
}}
"""


def step_range(trace: Trace, typed: str) -> range:
    """Steps typed as "7" or "7-12". They count from 1, as in the player."""
    match = re.fullmatch(r"(\d{1,9})(?:\s*[-–]\s*(\d{1,9}))?", typed.strip())
    first, last = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
    if not 1 <= first <= last <= len(trace):
        raise InputError(
            f"{quoted(typed)} is no step of this trace; give N or N-M, from 1 to {len(trace)}."
        )
    if last - first >= MOST_PAGES:
        raise InputError(f"At most {MOST_PAGES} steps are made into pages at once.")
    return range(first - 1, last)


def slides_page(trace: Trace, steps: Sequence[int]) -> str:
    slides = "".join(slide(trace, step).svg() for step in steps)
    title = f"{trace.title}, steps {steps[0] + 1} to {steps[-1] + 1}"
    return page(
        title, f"<p>Print this page to get a PDF with one step on each.</p>{slides}", _PRINT
    )


def slide(trace: Trace, step: int) -> Picture:
    event, canvas = trace[step], Canvas()
    labels, shown = list(trace.labels), _vertices(trace, trace[step])
    title = f"{trace.title}, step {step + 1:,} of {len(trace):,}" + " (partial)" * (
        not trace.complete
    )
    canvas.text(_EDGE, 36, title, 24, bold=True)
    _fitted(
        canvas, trace.citation, (_CODE_LEFT, 36), (WIDTH - _CODE_LEFT - _EDGE, 44), 14, muted=True
    )
    _graph(canvas, trace, event, shown, labels)
    _pseudocode(canvas, trace, event)
    _bits(canvas, trace, event, shown, labels)
    tone, tall = _TONES.get(event.kind, _ACCENT), HEIGHT - _SPEECH_TOP - 20
    canvas.add(
        "rect",
        x=_EDGE,
        y=_SPEECH_TOP,
        width=WIDTH - 2 * _EDGE,
        height=tall,
        rx=8,
        fill=tone,
        fill_opacity=0.12,
    )
    room = WIDTH - 2 * _EDGE - 32, tall - 10
    _fitted(canvas, event.sentence, (_EDGE + 16, _SPEECH_TOP + tall / 2), room, 26)
    return Picture(title, WIDTH, HEIGHT, "\n".join(canvas.parts))


def _fitted(
    canvas: Canvas,
    words: str,
    at: tuple[float, float],
    room: tuple[float, float],
    size: int,
    muted: bool = False,
) -> None:
    """In the largest type, up to `size`, at which it fits."""
    while size > 6 and len(wrapped(words, room[0], size)) * (size + 2) > room[1]:
        size -= 1
    canvas.text(*at, wrapped(words, room[0], size), size, muted=muted)


def _vertices(trace: Trace, event: Event) -> list[int]:
    """All, or those that matter most at this step, with some from every part."""
    graph = trace.cliques.graph
    ranks = (event.focus, event.clique, event.candidates, event.dropped, event.excluded)
    ranked = sorted(range(graph.vertex_count), key=lambda v: [not each >> v & 1 for each in ranks])
    firsts = {int(graph.part_of[vertex]): vertex for vertex in reversed(ranked)}
    return sorted(list(dict.fromkeys([*firsts.values(), *ranked]))[:_VERTICES])


def _graph(canvas: Canvas, trace: Trace, event: Event, shown: list[int], labels: list[str]) -> None:
    graph = trace.cliques.graph
    parts = sorted({int(graph.part_of[vertex]) for vertex in shown})
    slots = len(shown) + len(parts) * (len(parts) > 1)
    turns = {
        v: 2 * math.pi * (at + parts.index(graph.part_of[v]) + 0.5) / slots
        for at, v in enumerate(shown)
    }
    spot = {
        v: (350 - 220 * math.sin(turn), 228 - 132 * math.cos(turn)) for v, turn in turns.items()
    }
    alive = event.clique | event.candidates | event.excluded
    for u, v in combinations(shown, 2):
        if v in graph.neighbours(u) and event.hub in (-1, graph.part_of[u], graph.part_of[v]):
            both = 1 << u | 1 << v
            held, live = event.clique & both == both, alive & both == both
            ends = "L".join(f"{x:.1f} {y:.1f}" for x, y in (spot[u], spot[v]))
            strength = 0.9 if held else (0.4 if len(shown) < 16 else 0.2) if live else 0.08
            canvas.add(
                "path",
                d=f"M{ends}",
                stroke=INK,
                stroke_opacity=strength,
                stroke_width=2.5 if held else 1,
            )
    size = 11 if len(shown) < 16 else 7
    for vertex, (x, y) in spot.items():
        state = next((name for name in _STATES if getattr(event, name) >> vertex & 1), "")
        _vertex(canvas, int(graph.part_of[vertex]), x, y, size, state)
        if event.focus >> vertex & 1:
            canvas.add(
                "circle", cx=x, cy=y, r=size + 6, fill="none", stroke=_ACCENT, stroke_width=2
            )
        across, down = -math.sin(turns[vertex]), -math.cos(turns[vertex])
        reach = size + 9 + abs(across) * width(labels[vertex], size + 5) / 2
        canvas.text(
            x + across * reach,
            y + down * (size + 16),
            labels[vertex],
            size + 5,
            anchor="middle",
            muted=not state,
        )
    x = float(_EDGE + 8)
    for state, words in _STATES.items():
        _vertex(canvas, 7, x, 412, 6, state)
        canvas.text(x + 12, 412, words, 14)
        x += width(words, 14) + 34
    if len(shown) < graph.vertex_count:
        canvas.text(x, 412, f"{len(shown)} of {graph.vertex_count} vertices", 14, muted=True)


_STATES = {
    "clique": "in the clique",
    "candidates": "candidate",
    "excluded": "excluded",
    "dropped": "dropped now",
}


def _vertex(canvas: Canvas, part: int, x: float, y: float, size: float, state: str) -> None:
    style = part_style(part)
    shape = {"d": style.path(size), "transform": f"translate({x:.1f} {y:.1f})"}
    looks: dict[str, dict[str, object]] = {
        "clique": {"fill": style.colour, "stroke": INK, "stroke_width": 2},
        "candidates": {
            "fill": style.colour,
            "fill_opacity": 0.25,
            "stroke": style.colour,
            "stroke_width": 2,
        },
        "excluded": {"fill": PAPER, "stroke": INK, "stroke_dasharray": "3 2.5"},
    }
    canvas.add("path", **shape, fill=PAPER)
    canvas.add(
        "path", **shape, **looks.get(state, {"fill": PAPER, "stroke": GREY, "stroke_opacity": 0.5})
    )
    if state == "dropped":
        span = 2 * size
        cross = f"M{x - size:.1f} {y - size:.1f}l{span} {span}m0 {-span}l{-span} {span}"
        canvas.add("path", d=cross, stroke=MISSING, stroke_width=2)


def _pseudocode(canvas: Canvas, trace: Trace, event: Event) -> None:
    legend = "; ".join(f"{symbol}: {meaning}" for symbol, meaning in trace.legend)
    wide = WIDTH - _EDGE - _CODE_LEFT
    first, code = 0, trace.pseudocode
    if len(code) > _CODE_LINES:  # only the routine that this step is in
        breaks = [-1, *(at for at, line in enumerate(code) if not line), len(code)]
        first = max(at for at in breaks if at < event.line - 1) + 1
        code = code[first : min(at for at in breaks if at >= event.line)]
    indents = [6 * (len(line) - len(line.lstrip())) for line in code]
    for size in range(19, 6, -1):
        blocks = [
            wrapped(line, wide - 12 - indent, size)
            for line, indent in zip(code, indents, strict=True)
        ]
        if sum(len(lines) * (size + 2) + 6 for lines in blocks) <= _SPEECH_TOP - 160:
            break
    y = 72.0
    for number, (lines, indent) in enumerate(zip(blocks, indents, strict=True), first + 1):
        tall = len(lines) * (size + 2) + 6
        if number == event.line:
            canvas.add(
                "rect",
                x=_CODE_LEFT - 6,
                y=y,
                width=wide + 6,
                height=tall,
                rx=4,
                fill=_ACCENT,
                fill_opacity=0.22,
            )
        canvas.text(_CODE_LEFT + indent, y + tall / 2, [line for line in lines if line], size)
        y += tall
    _fitted(canvas, legend, (_CODE_LEFT, _SPEECH_TOP - 44), (wide, 72), 14, muted=True)


def _bits(canvas: Canvas, trace: Trace, event: Event, shown: list[int], labels: list[str]) -> None:
    """This step's first operation, or else the sets as they stand."""
    graph = trace.cliques.graph
    rows = list(
        zip(
            (name.replace("#", "") for name in trace.symbols),
            (event.clique, event.candidates, event.excluded),
            strict=False,
        )
    )
    changed = 0
    for each in event.operations[:1]:
        rows = [
            (each.left_name, each.left),
            (f"{each.sign} {each.right_name}", each.right),
            (f"= {each.result_name}", each.result),
        ]
        changed = each.left ^ each.result
    left = _EDGE + min(max(width(name, 15) for name, _ in rows), 230) + 10
    pitch = min((_CODE_LEFT - 30 - left) / max(len(shown), 1), 34)
    upright = any(width(labels[vertex], 13) > pitch - 2 for vertex in shown)
    for index, (name, _) in enumerate(rows):
        _fitted(canvas, name, (_EDGE, _BITS_TOP + 78 + 24 * index), (231, 24), 15)
    for column, vertex in enumerate(shown):
        x = left + pitch * (column + 0.5)
        canvas.text(
            x,
            _BITS_TOP + 50 + 6 * upright,
            labels[vertex],
            11 if upright else 13,
            anchor="start" if upright else "middle",
            upward=upright,
        )
        colour = part_style(int(graph.part_of[vertex])).colour
        canvas.add("rect", x=x - pitch / 2, y=_BITS_TOP + 60, width=pitch, height=3, fill=colour)
        if changed >> vertex & 1:
            canvas.add(
                "rect",
                x=x - pitch / 2,
                y=_BITS_TOP + 115,
                width=pitch,
                height=22,
                fill="#E69F00",
                fill_opacity=0.35,
            )
        for index, (_, bits) in enumerate(rows):
            one = bool(bits >> vertex & 1)
            canvas.text(
                x,
                _BITS_TOP + 78 + 24 * index,
                str(int(one)),
                16,
                anchor="middle",
                bold=one,
                muted=not one,
            )
