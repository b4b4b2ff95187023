"""Where everything in a network picture goes.

Vertices stand in rows on two facing arcs, part by part, with their names on the outside. One
name a row means that labels never overlap, and edges never cross them.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np

from kpcore.analysis.shape import pair_densities
from kpcore.arrays import Array
from kpcore.errors import counted
from kpcore.graph import Graph
from kpcore.pictures.style import part_title

ROWS = 20  # on each side, by default


@dataclass
class Mark:
    """A vertex, several folded into one, or a part's heading."""

    part: int
    label: str
    tip: str = ""
    vertices: tuple[int, ...] = ()  # none for a heading
    faint: bool = False
    size: float = 7
    x: float = 0  # from -1 to 1; the label goes on the outer side
    row: float = 0


@dataclass(frozen=True)
class Link:
    first: int  # indices into the marks
    second: int
    tip: str = ""
    style: str = "solid"  # or "faint", or "missing"
    width: float = 1
    label: str = ""


@dataclass
class Scene:
    marks: list[Mark] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    rows: int = 1
    caption: str = ""

    def bend(self, link: Link) -> int:
        """An edge within one side bows inward, clear of the vertices that it passes.

        1 is clockwise on the way from its first end to its second.
        """
        first, second = self.marks[link.first], self.marks[link.second]
        if first.x * second.x < 0 or link.label:
            return 0
        return 1 if (first.x < 0) == (first.row < second.row) else -1


def vertex_scene(
    graph: Graph,
    vertices: Array | Sequence[int],
    rows: int = ROWS,
    faint: Collection[int] = (),
    suffixes: Mapping[int, str] | None = None,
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
        and _height([min(len(members), cap) + 1 for members in by_part.values()], rows) > rows
    ):
        cap = min(cap - 1, 2 * rows)
    groups = [
        _part_marks(graph, part, members, cap, faint, suffixes or {})
        for part, members in by_part.items()
    ]
    scene = _placed(_sides(groups, rows))
    scene.links = _links(graph, scene.marks, show_missing)
    return scene


def overlay_scene(graph: Graph, cliques: Mapping[int, Array], rows: int = ROWS) -> Scene:
    """Several numbered cliques as one network. Edges in none of them are faint."""
    holders: dict[int, list[int]] = {}
    for number, vertices in cliques.items():
        for vertex in vertices.tolist():
            holders.setdefault(vertex, []).append(number)
    scene = vertex_scene(graph, list(holders), rows)
    held = [
        {number for vertex in mark.vertices for number in holders[vertex]} for mark in scene.marks
    ]
    for mark, numbers in zip(scene.marks, held, strict=True):
        if len(mark.vertices) == 1:
            which = "all" if len(numbers) == len(cliques) else ",".join(map(str, sorted(numbers)))
            # In front, because a long name is cut at its end.
            mark.label, mark.size = f"[{which}] {mark.label}", 5 + 4 * len(numbers) / len(cliques)
    scene.links = [
        link if held[link.first] & held[link.second] else replace(link, style="faint")
        for link in scene.links
    ]
    return scene


def _part_marks(
    graph: Graph,
    part: int,
    members: list[int],
    cap: int,
    faint: Collection[int],
    suffixes: Mapping[int, str],
) -> list[Mark]:
    solid = [vertex for vertex in members if vertex not in faint]
    onlookers = [vertex for vertex in members if vertex in faint]
    room = max(cap - len(onlookers), 2)
    hidden = solid[room - 1 :] if len(solid) > room else []
    marks = [Mark(part, f"{part_title(graph.blocks[part])} ({len(solid):,})")]
    for vertex in solid[: len(solid) - len(hidden)] + onlookers:
        name, label = graph.names[vertex], graph.ids[vertex]
        tip = name if name == label else f"{name}\n{label}"
        marks.append(Mark(part, name + suffixes.get(vertex, ""), tip, (vertex,), vertex in faint))
    if hidden:
        tip = "\n".join(graph.names[hidden[:15]]) + ("\n…" if len(hidden) > 15 else "")
        marks.insert(room, Mark(part, f"and {len(hidden):,} more", tip, tuple(hidden), size=9))
    return marks


def _deal(lengths: Sequence[int]) -> tuple[list[int], list[int]]:
    """Which groups go left and which right, so that the sides are about as long."""
    sides: tuple[list[int], list[int]] = ([], [])
    for index in sorted(range(len(lengths)), key=lambda index: -lengths[index]):
        min(sides, key=lambda side: sum(lengths[each] for each in side)).append(index)
    left, right = sorted(map(sorted, sides), key=lambda side: side[0] if side else len(lengths))
    return left, right


def _height(lengths: Sequence[int], rows: int) -> int:
    whole = max(sum(lengths[index] for index in side) for side in _deal(lengths))
    return whole if whole <= rows else math.ceil(sum(lengths) / 2) + 1


def _sides(groups: list[list[Mark]], rows: int) -> tuple[list[Mark], list[Mark]]:
    """Parts stay whole where they fit; otherwise one runs over from the left to the right."""
    left, right = (
        [mark for index in side for mark in groups[index]]
        for side in _deal([len(g) for g in groups])
    )
    if max(len(left), len(right)) <= rows and right:
        return left, right
    marks = [mark for group in groups for mark in group]
    middle = (len(marks) + 1) // 2 + (len(groups) == 1 and len(marks) % 2 == 0)
    middle -= bool(marks) and not marks[middle - 1].vertices
    left, right = marks[:middle], marks[middle:]
    if right and right[0].vertices and len(groups) > 1:
        heading = next(mark for mark in reversed(left) if not mark.vertices)
        right.insert(0, Mark(heading.part, f"{heading.label}, continued"))
    return left, right


def _placed(sides: tuple[list[Mark], list[Mark]]) -> Scene:
    rows = max(*map(len, sides), 1)
    for direction, marks in zip((-1, 1), sides, strict=True):
        step = min((rows - 1) / max(len(marks) - 1, 1), 1.6)
        for index, mark in enumerate(marks):
            mark.row = (rows - 1) / 2 + (index - (len(marks) - 1) / 2) * step
            mark.x = direction * (1 - 0.62 * ((mark.row - (rows - 1) / 2) / (rows / 2)) ** 2)
    return Scene([*sides[0], *sides[1]], rows=rows)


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
    scene = _placed((marks[:middle], marks[middle:]))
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
