"""Modules: dense groups, some edges missing, that each stand for many cliques. A heuristic."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice
from threading import Event
from typing import Any, overload

import numpy as np
import pandas as pd

from kpcore.analysis.hubs import HubWatch
from kpcore.analysis.module_growth import Grower
from kpcore.analysis.surprise import BEYOND_CHANCE, best_first, surprise
from kpcore.model.arrays import Array, take_rows
from kpcore.model.attended import attended
from kpcore.model.cliques import STOP_REASONS, Cliques, unclashing
from kpcore.model.display import Displayed
from kpcore.model.errors import InputError, counted, listed
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick
from kpcore.model.values import number

DENSITY = 0.7
MODULES_ARE = "A module is a heuristic summary of overlapping cliques, and may lack some edges."
INSIDE = 0.6  # a clique with this share of its vertices in a module is part of it
_SAME = 0.5  # the Jaccard index from which a group is an earlier module over again
_NAMING_PARTS = ("disease", "disorder", "indication", "pathway", "term")


@dataclass(frozen=True, eq=False)
class Module:
    graph: Graph
    number: int
    vertices: Array
    cliques: Array  # the rows of those that it stands for, best first
    surprise: float  # of the best

    @cached_property
    def possible_edges(self) -> int:
        counts = np.bincount(self.graph.part_of[self.vertices], minlength=len(self.graph.blocks))
        return int(self.graph.clique_edges(counts))

    @cached_property
    def edges(self) -> int:
        return int(self.graph.links(self.vertices).sum()) // 2

    @property
    def density(self) -> float:
        return self.edges / self.possible_edges

    @property
    def density_words(self) -> str:
        """Rounded down, so that 1.00 means that no edge is missing."""
        return f"density {100 * self.edges // self.possible_edges / 100:.2f}"

    @cached_property
    def name(self) -> str:
        return name_of(self.graph, self.vertices)

    def missing_edges(self, most: int) -> Array:
        """The first of them, a row of two vertices for each."""
        pairs = (
            (u, v)
            for u in self.vertices.tolist()
            for v in self.vertices[~self.graph.compatible(u)[self.vertices]].tolist()
            if u < v
        )
        return np.array(list(islice(pairs, most)), np.int64).reshape(-1, 2)


@dataclass(frozen=True, eq=False, repr=False)
class Modules(Displayed):
    """Best first. `modules[i]` is a dict from part to a tuple of ids."""

    found: Cliques
    scores: Array  # the surprise of each clique
    each: tuple[Module, ...]
    density: float
    cut_short: bool = False  # the gathering was stopped, so these are only the best

    @property
    def stopped(self) -> str | None:
        return self.found.stopped or ("cancelled" if self.cut_short else None)

    @property
    def complete(self) -> bool:
        return self.stopped is None

    @cached_property
    def groups(self) -> Cliques:
        """The members, in the flat form that tables and exports take. They are not cliques."""
        members = np.concatenate([self.found.members[:0], *(m.vertices for m in self.each)])
        sizes = np.array([len(module.vertices) for module in self.each], np.int32)
        groups = self.found.holding(members.astype(self.found.members.dtype), sizes)
        return replace(groups, stopped=self.stopped)

    @cached_property
    def number_of(self) -> Array:
        """For each clique, the number of the module that stands for it, or 0."""
        numbers = np.zeros(len(self.found), np.int32)
        for module in self.each:
            numbers[module.cliques] = module.number
        return numbers

    def __repr__(self) -> str:
        return f"<Modules: {self.summary()}>"

    def __len__(self) -> int:
        return len(self.each)

    def __iter__(self) -> Iterator[dict[str, tuple[str, ...]]]:
        return iter(self.groups)

    @overload
    def __getitem__(self, index: int) -> dict[str, tuple[str, ...]]: ...
    @overload
    def __getitem__(self, index: slice) -> Modules: ...
    def __getitem__(self, index: int | slice) -> dict[str, tuple[str, ...]] | Modules:
        return (
            replace(self, each=self.each[index]) if isinstance(index, slice) else self.groups[index]
        )

    def summary(self) -> str:
        held = sum(len(module.cliques) for module in self.each)
        text = f"{counted(len(self), 'module')}, standing for {counted(held, 'clique')}"
        stopped = self.stopped
        return f"{text} (partial: {STOP_REASONS[stopped]})" if stopped else text

    @property
    def beyond_chance(self) -> int:
        return int(np.count_nonzero(self.scores >= BEYOND_CHANCE))

    def headline(self) -> str:
        words = chance_sentence(self.beyond_chance, self.found)
        if self.cut_short:
            return f"{words}; the gathering was stopped after {counted(len(self), 'module')}."
        if self and sum(len(module.cliques) for module in self.each) < self.beyond_chance:
            return f"{words}; {len(self):,} of their modules shown."
        return f"{words}, in {counted(len(self), 'module')}." if self else f"{words}."

    def hubs(self) -> HubWatch:
        """Over all the cliques or, if no vertex is in most of those, over those beyond chance."""
        graph, query = self.found.graph, self.found.query
        if (everywhere := HubWatch(graph, query).add(self.found)).hub():
            return everywhere
        beyond = self.found.take(np.flatnonzero(self.number_of))
        return HubWatch(graph, query, "cliques beyond chance").add(beyond)

    def columns(self) -> dict[str, Array]:
        """What a table says of each module, besides its sizes and members."""
        return {
            "module": np.array([module.number for module in self.each], np.int64),
            "name": np.array([module.name for module in self.each], object),
            "surprise": np.array([module.surprise for module in self.each], float),
            "cliques": np.array([len(module.cliques) for module in self.each], np.int64),
            "density": np.array([round(module.density, 4) for module in self.each], float),
            "missing": np.array([m.possible_edges - m.edges for m in self.each], np.int64),
            "edges": np.array([module.edges for module in self.each], np.int64),
        }

    def to_frame(self, *, names: bool = False) -> pd.DataFrame:
        """A row for each module. `surprise` is its best clique's, and `edges` those that exist."""
        frame = self.groups.to_frame(names=names)
        for place, (title, values) in enumerate(self.columns().items()):
            title_here = unclashing(title, self.found.graph.blocks)
            if title_here in frame:
                frame[title_here] = values
            else:
                frame.insert(place, title_here, values)
        return frame


def name_of(graph: Graph, vertices: Array) -> str:
    """After a group's best-connected diseases or pathways, or the same in its smallest part."""
    parts = graph.part_of[vertices]
    part = min(
        np.unique(parts),
        key=lambda part: (
            not any(word in graph.blocks[part].casefold() for word in _NAMING_PARTS),
            np.count_nonzero(parts == part),
        ),
    )
    own = vertices[parts == part]
    names = graph.names[
        own[np.lexsort((graph.degrees[own], -graph.links(vertices)[parts == part]))]
    ]
    return listed(names, most=2 if len(names) == 2 and len("".join(names)) < 60 else 1)


def chance_sentence(beyond: int, found: Cliques) -> str:
    """Such as "72 of 1,112 cliques are beyond chance"."""
    so_far = " found so far" * (not found.complete)
    if found.count == 1:
        return f"The one clique{so_far} is {'not ' * (not beyond)}beyond chance"
    some = f"{beyond:,} of" if beyond else "None of the"
    return f"{some} {found.count:,} cliques{so_far} {'are' if beyond > 1 else 'is'} beyond chance"


@attended("Gathering modules")
def modules(
    found: Cliques, density: float = DENSITY, *, progress: Tick = bool, cancel: Event | None = None
) -> Modules:
    """The cliques beyond chance, gathered into dense groups. A summary: heuristic, and not exact.

    A module has at least `density` of the edges that a clique on its vertices would have.
    Setting `cancel` returns the best modules so far, with `complete` false.
    """
    return gather(found, surprise(found), density, progress, cancel)


def checked_density(density: float) -> float:
    if not 0.5 <= number(density, "density") <= 1:
        raise InputError(f"density must be from 0.5 to 1, not {density}.")
    return float(density)


def gather(
    found: Cliques,
    scores: Array,
    density: float = DENSITY,
    tick: Tick = bool,
    cancel: Event | None = None,
) -> Modules:
    density = checked_density(density)
    rows = np.flatnonzero(scores >= BEYOND_CHANCE)
    rows = rows[best_first(found.take(rows), scores[rows])]
    seeds, grower = found.take(rows), Grower(found.graph, density)
    waiting = _Waiting(seeds)
    groups: list[Array] = []
    holders: dict[int, list[int]] = {}  # by vertex, the groups that have it
    for seed in range(len(seeds)):
        if waiting.owner[seed] >= 0:
            continue
        tick(1 - waiting.count / len(seeds))
        if cancel and cancel.is_set():
            break
        group = grower.grow(seeds.vertices(seed))
        owner = _same_as(group, groups, holders)
        if owner is None:
            owner = len(groups)
            groups.append(group)
            for vertex in group.tolist():
                holders.setdefault(vertex, []).append(owner)
            waiting.claim(group, owner)
        else:
            waiting.give(np.array([seed]), owner)
    by_owner = rows[np.argsort(waiting.owner, kind="stable")]
    held = np.split(by_owner, np.cumsum(np.bincount(waiting.owner + 1))[:-1])[1:]
    each = (
        Module(found.graph, index + 1, group, held[index], float(scores[held[index][0]]))
        for index, group in enumerate(groups)
    )
    return Modules(found, scores, tuple(each), density, waiting.count > 0)


def _same_as(group: Array, groups: list[Array], holders: dict[int, list[int]]) -> int | None:
    met = Counter(chain.from_iterable(holders.get(vertex, ()) for vertex in group.tolist()))
    for owner, shared in sorted(item for item in met.items() if item[1] >= _SAME * len(group)):
        if shared >= _SAME * (len(group) + len(groups[owner]) - shared):
            return owner
    return None


class _Waiting:
    """The cliques that no module stands for yet, by vertex."""

    def __init__(self, cliques: Cliques) -> None:
        self._cliques = cliques
        self.owner, self.count = np.full(len(cliques), -1), len(cliques)
        self._index()

    def claim(self, group: Array, owner: int) -> None:
        met = take_rows(self._holders.indptr, self._holders.indices, group)[0]
        if len(met) > len(self._rows) // 8:
            shared = np.bincount(met, minlength=len(self._rows))
            rows = self._rows
        else:
            places, shared = np.unique(met, return_counts=True)
            rows = self._rows[places]
        inside = rows[shared >= INSIDE * self._cliques.sizes[rows] - 1e-9]
        self.give(inside[self.owner[inside] < 0], owner)

    def give(self, rows: Array, owner: int) -> None:
        self.owner[rows] = owner
        self.count -= len(rows)
        if self.count < len(self._rows) / 2:
            self._index()

    def _index(self) -> None:
        from scipy.sparse import csr_array  # noqa: PLC0415 - slow to load

        self._rows = np.flatnonzero(self.owner < 0)
        left = self._cliques.take(self._rows)
        self._holders: Any = csr_array(
            (np.ones(len(left.members), bool), left.members, left.offsets),
            (len(left), left.graph.vertex_count),
        ).tocsc()
