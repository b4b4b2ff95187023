"""What a picture is of: a clique, a module, or several of either."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from kpcore.model.arrays import Array, pair_keys
from kpcore.model.errors import counted, listed
from kpcore.model.graph import Graph
from kpcore.model.wording import part_title

_NAMED_ON_HOVER = 60


@dataclass(frozen=True)
class Room:
    width: float = 640
    most: int = 80  # names from each part


@dataclass(frozen=True, eq=False)
class Group:
    graph: Graph
    vertices: Array  # ascending
    title: str
    remark: str = ""  # sentences for the caption
    overlaid: Mapping[str, Array] = field(default_factory=dict)  # if it is several, each by name

    @cached_property
    def counts(self) -> Array:
        return np.bincount(self.graph.part_of[self.vertices], minlength=len(self.graph.blocks))

    @cached_property
    def parts(self) -> list[int]:
        return [int(part) for part in np.flatnonzero(self.counts)]

    @cached_property
    def lacking(self) -> dict[int, int]:
        """By vertex, how many of the edges that it needs here are missing."""
        graph = self.graph
        needed = (~graph.free @ self.counts)[graph.part_of[self.vertices]] - (not graph.parts)
        return dict(
            zip(self.vertices.tolist(), (needed - graph.links(self.vertices)).tolist(), strict=True)
        )

    def members(self, part: int) -> Array:
        own: Array = self.vertices[self.graph.part_of[self.vertices] == part]
        return own

    def shown(self, part: int, most: int) -> tuple[list[int], list[int]]:
        """A part's members by name; or, if there are too many, the most specific and the rest."""
        own = self.members(part)
        if len(own) <= most + 1:
            return sorted(own.tolist(), key=lambda v: _natural(str(self.graph.names[v]))), []
        ranked = own[np.argsort(self.graph.degrees[own], kind="stable")].tolist()
        return ranked[:most], ranked[most:]

    def pair_edges(self, p: int, q: int) -> tuple[int, int]:
        """The edges between two parts, and how many there could be."""
        first, second = self.members(p), self.members(q)
        if p == q:
            return int(self.graph.links(first).sum()) // 2, len(first) * (len(first) - 1) // 2
        return int(self.graph.links(np.union1d(first, second)).sum()) // 2, len(first) * len(second)

    def heading(self, part: int) -> str:
        return f"{part_title(self.graph.blocks[part])} ({self.counts[part]:,})"

    def tip(self, vertex: int) -> list[str]:
        graph, lacking = self.graph, self.lacking.get(vertex, 0)
        lines = list(dict.fromkeys([graph.names[vertex], graph.ids[vertex]]))
        lines.append(f"{counted(int(graph.degrees[vertex]), 'edge')} in the whole graph")
        if lacking:
            apart = self.vertices[~graph.compatible(vertex)[self.vertices]]
            lines.append(f"no edge to {listed(graph.names[apart[apart != vertex]], 'or', 8)}")
        return lines

    def rest_tip(self, rest: list[int]) -> list[str]:
        return [listed(self.graph.names[rest], most=_NAMED_ON_HOVER)]

    def caption(self, *more: str) -> str:
        possible = int(self.graph.clique_edges(self.counts))
        edges = possible - sum(self.lacking.values()) // 2
        size = f"{counted(len(self.vertices), 'vertex', 'vertices')} with {share(edges, possible)}."
        return " ".join(filter(None, [size * (not self.overlaid), self.remark, *more]))


CUT = "Where a part is cut, its most specific members, those with the fewest edges, come first."


def share(edges: int, possible: int) -> str:
    if edges < possible:
        return f"{edges:,} of {counted(possible, 'edge')}"
    return f"all {edges:,} edges" if edges > 1 else counted(edges, "edge")


def _natural(name: str) -> list[tuple[int, str]]:
    return [(len(run) * run.isdecimal(), run) for run in re.split(r"(\d+)", name.casefold())]


class Edges:
    """The edges among some vertices, with what is known of each."""

    def __init__(self, graph: Graph, vertices: list[int]) -> None:
        self._graph, chosen = graph, np.array(sorted(vertices), np.int64)
        low, high = graph.edges
        spans = zip(np.searchsorted(low, chosen), np.searchsorted(low, chosen + 1), strict=True)
        places = np.concatenate([np.arange(start, end) for start, end in spans])
        places = places[np.isin(high[places], chosen)]
        self._places = dict(
            zip(pair_keys(low[places], high[places]).tolist(), places.tolist(), strict=True)
        )

    def place(self, u: int, v: int) -> int | None:
        return self._places.get(min(u, v) << 32 | max(u, v))

    def tip(self, u: int, v: int) -> list[str]:
        graph, place = self._graph, self.place(u, v)
        ends = f"{graph.names[u]} – {graph.names[v]}"
        if place is None:
            return [ends, "no edge"]
        facts = ((key, str(values[place])) for key, values in graph.edge_data.items())
        return [
            ends,
            *(f"{key}: {value[:200]}" for key, value in facts if value not in ("", "nan")),
        ]
