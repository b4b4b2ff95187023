"""How unlikely a clique is, given only how many edges each vertex has. See docs/evidence.md."""

import math
from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from kpcore.analysis.null_model import edge_costs, fit
from kpcore.model.arrays import Array, offsets_of
from kpcore.model.cliques import Cliques
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick
from kpcore.model.query import Query
from kpcore.model.set_intersection import evidence_pairs

BEYOND_CHANCE = -math.log10(0.05)
MEANING = (
    "Surprise says how unlikely a clique is, given only how many edges each vertex has; chance "
    "gives any clique 1.3 or more in at most one graph in 20."
)
LIMITS = (
    "The model of chance is fitted to the graph that it judges.",
    "It takes edges to be independent, which those made from records or correlations are not.",
    "A group can be beyond chance because its members were studied together.",
    "A clique that is not beyond chance may still be real: small ones seldom reach the mark.",
)
_DECIMALS = 6  # coarser than the rounding errors, so that equal cliques tie
_NEGLIGIBLE = 1e-13  # a singular value, relative to the largest


@dataclass(frozen=True)
class _Factor:
    part: int
    level: Array  # of each vertex in the part
    rows: Array  # one for each level


class Scorer:
    """The surprise of cliques in one graph, or in any other with the same degrees.

    The table of edge costs is smooth, so it is a product of two thin ones to rounding error. A
    clique's cost then takes a sum over its vertices, and not over its edges.
    """

    def __init__(self, graph: Graph) -> None:
        self._part_sizes = np.diff(graph.starts).tolist()
        self._pairs: list[tuple[_Factor, _Factor]] = []
        for p, q in evidence_pairs(graph):
            edges = graph.between(p, q)
            degrees = [np.diff(edges.indptr), np.bincount(edges.indices, minlength=edges.shape[1])]
            sides = fit(degrees[: 1 + (p != q)])
            left, values, right = np.linalg.svd(edge_costs(sides[0], sides[-1]), False)
            kept = values > _NEGLIGIBLE * values[0]
            self._pairs.append(
                (
                    _Factor(p, sides[0].level, np.ascontiguousarray((left * values)[:, kept])),
                    _Factor(q, sides[-1].level, np.ascontiguousarray(right[kept].T)),
                )
            )

    def __call__(self, found: Cliques, tick: Tick = bool) -> Array:
        scores = np.empty(len(found))
        for start, batch in found.batches():
            tick(start / len(found))
            scores[start : start + len(batch)] = self._edge_cost(batch) - self._choice_cost(batch)
        return scores.round(_DECIMALS) + 0.0  # no -0.0

    def _edge_cost(self, batch: Cliques) -> Array:
        from scipy.sparse import csr_array  # noqa: PLC0415 - slow to load

        graph, part_of = batch.graph, batch.graph.part_of[batch.members]
        used = {factor.part for pair in self._pairs for factor in pair}
        members = {p: batch.members[part_of == p] - graph.starts[p] for p in used}
        cuts = {p: offsets_of(batch.part_counts[:, p]).astype(np.int32) for p in used}

        def levels(factor: _Factor) -> Any:
            level = factor.level[members[factor.part]]
            shape = len(batch), len(factor.rows)
            return csr_array((np.ones(len(level)), level, cuts[factor.part]), shape)

        cost = np.zeros(len(batch))
        for one, other in self._pairs:
            both = np.einsum("ij,ij->i", levels(one) @ one.rows, levels(other) @ other.rows)
            if one.part == other.part:  # that counted each edge twice, and each vertex with itself
                both = (both - levels(one) @ np.einsum("ij,ij->i", one.rows, other.rows)) / 2
            cost += both
        return cost

    def _choice_cost(self, batch: Cliques) -> Array:
        """The price of having looked at every set of every shape."""
        from_zero = _may_skip_parts(batch.graph, batch.query)
        cost = np.zeros(len(batch))
        for size, counts in zip(self._part_sizes, batch.part_counts.T, strict=True):
            s = np.arange(int(counts.max()) + 1.0)
            sets = np.append(0, np.cumsum(np.log10((size - s[:-1]) / s[1:])))
            shapes = (s + from_zero) * (s + from_zero + 1)
            cost += (sets + np.log10(np.maximum(shapes, 2)))[counts]
        return cost


def _may_skip_parts(graph: Graph, query: Query) -> bool:
    return query.min_parts is not None and query.min_parts < len(graph.parts)


_scorers: WeakKeyDictionary[Graph, Scorer] = WeakKeyDictionary()


def scorer_of(graph: Graph) -> Scorer:
    if graph not in _scorers:
        _scorers[graph] = Scorer(graph)
    return _scorers[graph]


def surprise(found: Cliques) -> Array:
    """A number for each clique. From 1.301 it is beyond chance, with no further correction.

    In graphs drawn at random with these expected degrees, the chance that any clique reaches t
    is at most 10^−t. Bounds and partial results do not change a clique's number.

    >>> import kpcore as kp
    >>> print(surprise(kp.find(kp.sample("southern-women"))).max().round(2))
    -2.69
    """
    found.check_kept()
    return scorer_of(found.graph)(found)


def best_first(found: Cliques, scores: Array) -> Array:
    """The rows by falling surprise. Ties go by their members, whatever order they were found in."""
    order = np.argsort(-scores)
    equal = np.diff(scores[order]) == 0
    tied = (
        np.flatnonzero(np.append(equal, False) | np.append(False, equal)) if len(order) else order
    )
    rows = order[tied]
    marks = np.concatenate([np.empty(0, np.uint64), *(_marks(b) for _, b in found.batches())])
    order[tied] = rows[np.lexsort((marks[rows], -scores[rows]))]
    return order


def _marks(batch: Cliques) -> Array:
    """A hash of each clique that does not depend on the order of its members."""
    mixed = (batch.members.astype(np.uint64) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ (mixed >> np.uint64(31))) * np.uint64(0xBF58476D1CE4E5B9)
    return np.add.reduceat(mixed ^ (mixed >> np.uint64(29)), batch.offsets[:-1])


class MostSurprising:
    """Takes batches as a search streams them, and holds only the best."""

    def __init__(self, empty: Cliques, top: int | None) -> None:
        self.beyond_chance = 0
        self._top, self._floor = top, -math.inf
        self._batches, self._scores, self._held = [empty], [np.empty(0)], 0

    def add(self, batch: Cliques) -> None:
        scores = scorer_of(batch.graph)(batch)
        self.beyond_chance += int(np.count_nonzero(scores >= BEYOND_CHANCE))
        if len(rows := np.flatnonzero(scores >= self._floor)):
            self._batches.append(batch.take(rows))
            self._scores.append(scores[rows])
            self._held += len(rows)
        if self._top and self._held > 2 * self._top:
            self._floor = self.best()[1][-1]

    def best(self) -> tuple[Cliques, Array]:
        held = self._batches[0].holding(
            np.concatenate([batch.members for batch in self._batches]),
            np.concatenate([batch.sizes for batch in self._batches]),
        )
        scores = np.concatenate(self._scores)
        rows = best_first(held, scores)[: self._top]
        self._batches, self._scores, self._held = [held.take(rows)], [scores[rows]], len(rows)
        return self._batches[0], self._scores[0]
