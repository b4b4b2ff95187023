"""Random graphs in which every vertex keeps its degree towards each part."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from kpcore.model.arrays import Array, pair_keys, pairs_of
from kpcore.model.graph import Graph, adjacency
from kpcore.model.limits import check_size
from kpcore.model.progress import Tick
from kpcore.model.set_intersection import elements_part, evidence_pairs

_ROUNDS = 24  # in each, every vertex of one side trades once


def shuffled(graph: Graph, rng: np.random.Generator, tick: Tick = bool) -> Graph:
    """Edges that follow from others are not shuffled, but derived afresh."""
    low, high = graph.edges
    ends = []
    for p, q in evidence_pairs(graph):
        here = (graph.part_of[low] == p) & (graph.part_of[high] == q)
        mix = _mix_within if p == q else _mix_between
        ends.append(np.stack(mix(low[here], high[here], rng, tick)))
    result = _with_edges(graph, ends)
    if (elements := elements_part(graph)) is None:
        return result
    for p, q in combinations(sorted(set(range(len(graph.parts))) - {elements}), 2):
        if (p, q) not in graph.ignored:
            overlap = result.between(p, elements) @ result.between(elements, q)
            ends.append(np.array(overlap.nonzero()) + graph.starts[[p, q], None])
            check_size(edges=sum(each.shape[1] for each in ends))
    return _with_edges(graph, ends)


def _with_edges(graph: Graph, ends: list[Array]) -> Graph:
    indptr, indices = adjacency(graph.vertex_count, *np.hstack([np.empty((2, 0), int), *ends]))
    return replace(graph, indptr=indptr, indices=indices, edge_data={}, notes=())


def _mix_between(
    first: Array, second: Array, rng: np.random.Generator, tick: Tick
) -> tuple[Array, Array]:
    traders = np.unique(first), np.unique(second)
    for _ in range(_ROUNDS // 2):
        tick(0)
        first, second = _trade(traders[0], first, second, rng)
        second, first = _trade(traders[1], second, first, rng)
    return first, second


def _mix_within(
    first: Array, second: Array, rng: np.random.Generator, tick: Tick
) -> tuple[Array, Array]:
    """An ordinary graph: each round cuts it in two at random, and trades the edges that cross."""
    vertices = np.union1d(first, second)
    side = np.zeros(vertices.max(initial=0) + 1, bool)
    for _ in range(2 * _ROUNDS):
        tick(0)
        side[vertices] = rng.random(len(vertices)) < 0.5
        first, second = np.where(side[first], first, second), np.where(side[first], second, first)
        cross = side[first] != side[second]
        traders = vertices[side[vertices]]
        first[cross], second[cross] = _trade(traders, first[cross], second[cross], rng)
    return first, second


def _trade(
    traders: Array, owners: Array, goods: Array, rng: np.random.Generator
) -> tuple[Array, Array]:
    """A round of Curveball (Strona et al. 2014), for all at once.

    The traders pair up, and each couple deals out again the neighbours that only one of them has.
    """
    traders = rng.permutation(traders)
    place = np.zeros(traders.max(initial=0) + 1, np.int64)
    place[traders] = np.arange(len(traders))
    seat = place[owners]
    keys = pair_keys(seat >> 1, goods.astype(np.int64) << 1 | seat & 1)
    keys.sort()
    twice = np.flatnonzero(keys[1:] >> 1 == keys[:-1] >> 1)
    single = np.ones(len(keys), bool)
    single[twice] = single[twice + 1] = False
    loose = keys[single]
    # Sorting by couple and a random number carries the last bit, which says whose it is, along.
    dealt = pair_keys(loose >> 32, rng.integers(0, 2**31, len(loose)) << 1 | loose & 1)
    dealt.sort()
    keys[single] = loose & ~1 | dealt & 1
    couple, rest = pairs_of(keys)
    return traders[couple << 1 | rest & 1], rest >> 1
