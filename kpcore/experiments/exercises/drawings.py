"""A sheet's graph and the key's tree, with every vertex named, for a printer without colour."""

import math

from kpcore.experiments.exercises.choosing import is_root
from kpcore.model.graph import Graph
from kpcore.output.pictures.canvas import Canvas, part_mark
from kpcore.output.pictures.picture import INK, Picture
from kpcore.search.tracing.events import SKIPPED, Kind, Trace

_SIDE, _ACROSS, _DOWN = 300, 32, 34
_MARKS = {Kind.FOUND: "✓", Kind.PRUNE: "✂", Kind.NOT_MAXIMAL: "⊂", Kind.FILTERED: "✗"}


def graph_drawing(graph: Graph) -> Picture:
    """On a circle, where no edge passes behind a vertex. Shapes tell the parts apart in grey."""
    canvas, middle = Canvas(), _SIDE / 2
    slots = graph.vertex_count + 0.6 * len(graph.parts)
    turns = [
        2 * math.pi * (v + 0.6 * part + 0.8) / slots
        for v, part in enumerate(graph.part_of.tolist())
    ]

    def spot(vertex: int, radius: float) -> tuple[float, float]:
        return middle + radius * math.sin(turns[vertex]), middle - radius * math.cos(turns[vertex])

    for ends in zip(*graph.edges, strict=True):
        line = "L".join("{:.1f} {:.1f}".format(*spot(end, middle - 36)) for end in ends)
        canvas.add("path", d=f"M{line}", stroke=INK)
    for vertex, label in enumerate(graph.ids):
        canvas.parts.append(part_mark(int(graph.part_of[vertex]), *spot(vertex, middle - 36), 7))
        canvas.text(*spot(vertex, middle - 14), label, 15, anchor="middle")
    return Picture("The graph; the table lists its edges", _SIDE, _SIDE, "\n".join(canvas.parts))


def tree_drawing(search: Trace) -> Picture:
    canvas, leaves, deepest = Canvas(), 0, 0

    def draw(number: int, depth: int) -> float:
        nonlocal leaves, deepest
        node, y = search.nodes[number], _DOWN * depth + 10
        below = [
            draw(child, depth + 1)
            for child, each in enumerate(search.nodes)
            if each.parent == number and each.outcome != SKIPPED
        ]
        x = (below[0] + below[-1]) / 2 if below else _ACROSS * (leaves + 1)
        leaves, deepest = leaves + (not below), max(deepest, y)
        if not number and is_root(search, 1):  # it only holds the roots together
            return x
        for other in below:
            canvas.add("path", d=f"M{x} {y + 8}L{other} {y + _DOWN - 8}", stroke=INK)
        mark = _MARKS[Kind(node.outcome)] if node.outcome else ""
        name = "root" if is_root(search, number) else node.label or search.labels[node.vertex]
        canvas.text(x, y, name + mark, anchor="middle")
        return x

    draw(0, -is_root(search, 1))
    return Picture("The search tree", _ACROSS * (leaves + 1), deepest + 12, "\n".join(canvas.parts))
