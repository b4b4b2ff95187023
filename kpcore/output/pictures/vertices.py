"""Scenes of chosen vertices: a small graph, a clique, or several cliques."""

from collections.abc import Collection, Sequence
from itertools import combinations

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.errors import counted
from kpcore.model.graph import Graph
from kpcore.model.wording import part_title
from kpcore.output.pictures.placement import dealt_sides, height_of, placed
from kpcore.output.pictures.scene import Link, Mark, Scene

ROWS = 20  # on each side, by default


def vertex_scene(
    graph: Graph,
    vertices: Array | Sequence[int],
    rows: int = ROWS,
    faint: Collection[int] = (),
    show_missing: bool = False,
) -> Scene:
    """These vertices and the edges among them. A part too long for `rows` is folded.

    The `faint` vertices are onlookers, such as a clique's neighbours; they are folded last.
    """
    by_part: dict[int, list[int]] = {}
    for vertex in sorted(
        map(int, vertices), key=lambda vertex: (graph.part_of[vertex], vertex in faint)
    ):
        by_part.setdefault(int(graph.part_of[vertex]), []).append(vertex)
    cap = max(map(len, by_part.values()), default=0)
    while (
        cap > 2
        and height_of([min(len(members), cap) + 1 for members in by_part.values()], rows) > rows
    ):
        cap = min(cap - 1, 2 * rows)
    groups = [_part_marks(graph, part, members, cap, faint) for part, members in by_part.items()]
    scene = placed(dealt_sides(groups, rows))
    scene.links = _links(graph, scene.marks, show_missing)
    return scene


def lead_scene(graph: Graph, u: int, v: int, evidence: Array) -> Scene:
    """The vertices that speak for a missing edge, with that edge dashed."""
    scene = vertex_scene(graph, evidence)
    ends = [index for index, mark in enumerate(scene.marks) if mark.vertices in ((u,), (v,))]
    for index in ends:
        scene.marks[index].ringed = True
    scene.links.append(Link(ends[0], ends[1], "the lead", "missing", 2.5))
    return scene


def _part_marks(
    graph: Graph,
    part: int,
    members: list[int],
    cap: int,
    faint: Collection[int],
) -> list[Mark]:
    solid = [vertex for vertex in members if vertex not in faint]
    onlookers = [vertex for vertex in members if vertex in faint]
    room = max(cap - len(onlookers), 2)
    hidden = solid[room - 1 :] if len(solid) > room else []
    marks = [Mark(part, f"{part_title(graph.blocks[part])} ({len(solid):,})")]
    for vertex in solid[: len(solid) - len(hidden)] + onlookers:
        name, label = graph.names[vertex], graph.ids[vertex]
        tip = name if name == label else f"{name}\n{label}"
        marks.append(Mark(part, name, tip, (vertex,), vertex in faint))
    if hidden:
        tip = "\n".join(graph.names[hidden[:15]]) + ("\n…" if len(hidden) > 15 else "")
        marks.insert(room, Mark(part, f"and {len(hidden):,} more", tip, tuple(hidden), size=9))
    return marks


def _links(graph: Graph, marks: list[Mark], show_missing: bool) -> list[Link]:
    owner = {vertex: index for index, mark in enumerate(marks) for vertex in mark.vertices}
    drawn = np.array(sorted(owner), np.int64)
    inner = graph.subgraph(drawn)
    between: dict[tuple[int, int], list[int]] = {}
    for edge, (low, high) in enumerate(
        zip(*(drawn[ends].tolist() for ends in inner.edges), strict=True)
    ):
        between.setdefault((min(owner[low], owner[high]), max(owner[low], owner[high])), []).append(
            edge
        )
    links = []
    for (i, first), (j, second) in combinations(enumerate(marks), 2):
        edges, tip = between.get((i, j), []), f"{first.label} – {second.label}"
        possible = (
            0 if graph.free[first.part, second.part] else len(first.vertices) * len(second.vertices)
        )
        if first.faint and second.faint:
            continue
        if show_missing and len(edges) < possible:
            links.append(Link(i, j, f"{tip}\nmissing", "missing", 1.5))
        elif edges:
            facts = [
                f"{key}: {values[edges[0]]}"
                for key, values in inner.edge_data.items()
                if str(values[edges[0]]) not in ("", "nan")
            ]
            about = facts if possible == 1 else [counted(len(edges), "edge")]
            links.append(
                Link(
                    i,
                    j,
                    "\n".join([tip, *about]),
                    "faint" if first.faint or second.faint else "solid",
                )
            )
    return links
