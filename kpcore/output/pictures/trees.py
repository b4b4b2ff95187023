"""Whole search trees as SVG, several at one scale."""

from collections.abc import Sequence

from kpcore.search.tracing.events import SKIPPED, Kind, Trace

WIDTH, HEIGHT = 620, 270
KEY = "● found\N{EM SPACE}✂ pruned\N{EM SPACE}□ wasted leaf (not maximal, or thrown away)"
_GREY = "#8A8F98"  # readable on light and dark
_SCISSORS = (  # the player's mark, as a shape that needs no font
    '<g id="scissors" stroke="#D55E00" stroke-width="1.6" fill="none">'
    '<path d="M-2.5 -2L6 4M-2.5 2L6 -4"/><circle cx="-4" cy="-3.2" r="2"/>'
    '<circle cx="-4" cy="3.2" r="2"/></g>'
)


def _layout(trace: Trace) -> tuple[dict[int, tuple[float, int]], int]:
    """Each node's column and depth, and the number of leaves."""
    children: dict[int, list[int]] = {
        index: [] for index, node in enumerate(trace.nodes) if node.outcome != SKIPPED
    }
    depth = {0: 0}
    for index in list(children)[1:]:
        children[trace.nodes[index].parent].append(index)
        depth[index] = depth[trace.nodes[index].parent] + 1
    leaves = [index for index, below in children.items() if not below]
    column = {index: float(place) for place, index in enumerate(leaves)}
    for index, below in reversed(children.items()):
        if below:
            column[index] = (column[below[0]] + column[below[-1]]) / 2
    return {index: (column[index], depth[index]) for index in children}, len(leaves)


def _mark(outcome: str, x: float, y: float, r: float) -> str:
    if outcome == Kind.FOUND:
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{r * 1.2:.1f}" fill="#009E73"/>'
    if outcome == Kind.PRUNE:
        return f'<use href="#scissors" transform="translate({x:.1f} {y:.1f}) scale({r / 5:.2f})"/>'
    if outcome:
        return (
            f'<rect x="{x - r:.1f}" y="{y - r:.1f}" width="{2 * r:.1f}" height="{2 * r:.1f}" '
            f'fill="none" stroke="#E69F00" stroke-width="{r / 2.5:.1f}"/>'
        )
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{r / 2:.1f}" fill="{_GREY}"/>'


def tree_svgs(traces: Sequence[Trace]) -> list[str]:
    layouts = [_layout(trace) for trace in traces]
    pitch = min(30, (WIDTH - 20) / max(leaves for _, leaves in layouts))
    rise = min(
        50,
        (HEIGHT - 20) / max(1, *(depth for places, _ in layouts for _, depth in places.values())),
    )
    radius = min(max(pitch * 0.35, 1.8), 5)
    pictures = []
    for trace, (places, leaves) in zip(traces, layouts, strict=True):
        spot = {
            index: (WIDTH / 2 + (column - (leaves - 1) / 2) * pitch, 10 + depth * rise)
            for index, (column, depth) in places.items()
        }
        twigs = "".join(
            "M{:.1f} {:.1f}L{:.1f} {:.1f}".format(*spot[trace.nodes[index].parent], *spot[index])
            for index in spot
            if index
        )
        marks = "".join(_mark(trace.nodes[index].outcome, *spot[index], radius) for index in spot)
        pictures.append(
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
            f'width="{WIDTH}"><defs>{_SCISSORS}</defs>'
            f'<path d="{twigs}" stroke="{_GREY}" stroke-width="{min(radius / 3, 1):.1f}" '
            f'fill="none"/>{marks}</svg>'
        )
    return pictures
