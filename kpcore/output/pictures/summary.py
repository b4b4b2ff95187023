"""A whole graph in one picture, however large it is."""

import math

import numpy as np

from kpcore.model.errors import counted
from kpcore.model.graph import Graph
from kpcore.model.shape import pair_densities
from kpcore.model.wording import part_title
from kpcore.output.pictures.placement import placed
from kpcore.output.pictures.scene import Link, Mark, Scene
from kpcore.output.pictures.vertices import vertex_scene


def summary_scene(graph: Graph) -> Scene:
    """One mark for each part, joined by their numbers of edges."""
    sizes = list(graph.part_sizes.values())
    marks = [
        Mark(
            part,
            f"{part_title(name)}: {size:,}",
            counted(size, "vertex", "vertices"),
            (-1,),
            size=6 + min(22, 100 / len(sizes)) * math.sqrt(size / max(*sizes, 1)),
        )
        for part, (name, size) in enumerate(graph.part_sizes.items())
    ]
    middle = len(marks) // 2
    scene = placed((marks[:middle], marks[middle:]))
    pairs = pair_densities(graph)
    most = max(pair.edges for pair in pairs)
    for pair in pairs if len(marks) <= 40 else ():
        text = "needs no edge" if pair.ignored else counted(pair.edges, "edge")
        tip = f"{pair.first} – {pair.second}\n{text}, density {pair.density:.3g}"
        width = 1 + min(7, 30 / len(pairs)) * pair.edges / max(most, 1)
        ends = graph.parts.index(pair.first), graph.parts.index(pair.second)
        scene.links.append(
            Link(
                *ends,
                tip,
                "solid" if pair.edges else "missing",
                width,
                text if len(marks) <= 3 else "",
            )
        )
    scene.caption = "Too large to draw whole, so each part is one mark."
    return scene


def graph_scene(graph: Graph, rows: int = 26) -> Scene:
    """The whole graph if it is small; else its parts, or its best-connected vertices."""
    if graph.vertex_count + len(graph.blocks) + 2 <= 2 * rows:
        return vertex_scene(graph, range(graph.vertex_count), rows)
    if graph.parts:
        return summary_scene(graph)
    scene = vertex_scene(graph, np.argsort(-graph.degrees, kind="stable")[:36], rows)
    scene.caption = "Too large to draw whole: these are the 36 vertices with the most edges."
    return scene
