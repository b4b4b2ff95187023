"""The modules, or the best cliques, that a report shows one by one."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from kpcore.analysis.modules import Module, Modules
from kpcore.model.arrays import Array
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick
from kpcore.output.pictures.drawing import MOST_PARTS, clique_picture, module_picture
from kpcore.output.pictures.group import Room
from kpcore.output.saved_workspace import Stars

FEATURED_MODULES, FEATURED_CLIQUES, LISTED_MODULES = 15, 6, 500
_NAMED_IN_A_PART, _SHORT_LIST = 300, 40
_MOST_BYTES = 4_000_000  # the rest of the page is for the table of cliques
_MOST_STARRED_BYTES = 2_000_000
_MARKUP_BYTES, _MARKUP_BYTES_A_MEMBER, _ESCAPING = 1500, 45, 5


@dataclass(frozen=True)
class Side:
    """A group's members in one part."""

    part: int
    count: int
    named: list[tuple[str, str]]  # the name and id of the first of them


@dataclass(frozen=True)
class Group:
    number: int
    surprise: float
    sides: list[Side]
    svg: str  # empty if it is only listed, or has too many parts to draw
    module: Module | None = None
    note: str = ""  # a visitor's, on a starred clique

    @property
    def featured(self) -> bool:
        return self.number <= FEATURED_MODULES

    @property
    def folded(self) -> bool:
        """A long list of members starts closed, if the picture names them all."""
        counts = [side.count for side in self.sides]
        return bool(self.svg) and sum(counts) > _SHORT_LIST and max(counts) <= Room.most

    @property
    def most_bytes(self) -> int:
        labels = [name + label for side in self.sides for name, label in side.named]
        labels.append(self.note)
        text = _ESCAPING * sum(map(len, labels)) + _MARKUP_BYTES_A_MEMBER * len(labels)
        return _MARKUP_BYTES + text + len(self.svg.encode(errors="replace"))


def shown_groups(themes: Modules, order: Array, tick: Tick = bool) -> list[Group]:
    groups = _modules(themes, tick) if themes else _cliques(themes, order)
    return list(_fitting(groups, _MOST_BYTES))


def starred_groups(graph: Graph, stars: Stars) -> list[Group]:
    groups = (
        Group(number, math.nan, _sides(graph, np.array(clique)), "", note=note)
        for number, (clique, note) in enumerate(stars.items(), 1)
    )
    return list(_fitting(groups, _MOST_STARRED_BYTES))


def _modules(themes: Modules, tick: Tick) -> Iterator[Group]:
    for index, module in enumerate(islice(themes.each, LISTED_MODULES)):
        tick(min(index / FEATURED_MODULES, 1))
        sides = _sides(module.graph, module.vertices)
        drawn = index < FEATURED_MODULES and len(sides) <= MOST_PARTS
        svg = module_picture(themes, index).svg("page") if drawn else ""
        yield Group(module.number, module.surprise, sides, svg, module)


def _cliques(themes: Modules, order: Array) -> Iterator[Group]:
    found = themes.found
    for number, row in enumerate(order[:FEATURED_CLIQUES].tolist(), 1):
        score, sides = float(themes.scores[row]), _sides(found.graph, found.vertices(row))
        drawn = len(sides) <= MOST_PARTS
        svg = clique_picture(found, row, number, score).svg("page") if drawn else ""
        yield Group(number, score, sides, svg)


def _fitting(groups: Iterable[Group], room: int) -> Iterator[Group]:
    spent = 0
    for group in groups:
        if (spent := spent + group.most_bytes) > room:
            return
        yield group


def _sides(graph: Graph, vertices: Array) -> list[Side]:
    sides = []
    for part in range(len(graph.blocks)):
        if len(own := vertices[graph.part_of[vertices] == part]):
            labels = zip(graph.names[own], graph.ids[own], strict=True)
            named = sorted(labels, key=lambda pair: pair[0].casefold())[:_NAMED_IN_A_PART]
            sides.append(Side(part, len(own), named))
    return sides
