"""A good clique, found quickly and the same every time. Its score is the search's first floor."""

import random

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.graph import Graph
from kpcore.model.query import Bounds
from kpcore.search.collector import Collector
from kpcore.search.engine.cores import adjacency_matrix, links_from
from kpcore.search.engine.kernels import reduce

WALK_VERTICES = 600  # the local search keeps to those of highest degree
MOST_MOVES = 4000
BARRED_MOVES = 7  # a vertex that left the clique stays out for so long
GREEDY_STARTS = 2
GREEDY_STEPS = 64
IDLE_STEPS = 6  # without a gain


def many_vertices(graph: Graph, alive: Array, required: tuple[int, ...]) -> Array:
    """A large clique of an ordinary graph, among the live vertices."""
    pool = _highest(graph.degrees, _others(alive, required), WALK_VERTICES)
    linked = adjacency_matrix(graph.indptr, graph.indices, pool)
    # The denser the graph, the more a better floor saves.
    moves = int(linked.sum() * linked.mean() ** 4 / 12) if len(pool) else 0
    found = pool[_walk(linked, len(pool) // 8 + min(moves, MOST_MOVES))]
    return maximal_around(graph, np.append(found, required).astype(np.int64))


def _walk(linked: Array, moves: int) -> list[int]:
    """A tabu search: bring in a vertex that misses the fewest members, and put those out."""
    apart = (~linked).astype(np.int32)
    chance = random.Random(0)
    missed = np.zeros(len(linked), np.int32)  # members and barred vertices count as missing many
    many = len(linked) + 1
    returning: dict[int, list[int]] = {}
    clique: list[int] = []
    best: list[int] = []
    np.fill_diagonal(apart, 0)
    for move in range(moves):
        for vertex in returning.pop(move, ()):
            missed[vertex] -= many
        fewest = missed[missed.argmin()]
        if fewest >= many:
            continue
        # Now and then a worse move, to get away from a dead end.
        choices = (missed < many if fewest and move % 128 == 127 else missed == fewest).nonzero()[0]
        vertex = int(choices[int(chance.random() ** 2 * len(choices))])
        if missed[vertex]:
            members = np.array(clique)
            for member in members[apart[vertex][members] > 0].tolist():
                clique.remove(member)
                missed -= apart[member]
                returning.setdefault(move + BARRED_MOVES + move % 4, []).append(member)
        clique.append(vertex)
        missed += apart[vertex]
        missed[vertex] += many
        if len(clique) > len(best):
            best = clique.copy()
    return best


def many_edges(graph: Graph, alive: Array, bounds: Bounds, collector: Collector) -> Array:
    """A clique with many edges that meets the lower bounds, or else an empty one.

    Each part in turn is the wide one, of which the clique holds all that fit its other members.
    """
    best, most = np.empty(0, np.int64), 0
    pool = _others(alive, bounds.containing)
    for wide in range(len(graph.parts)):
        outside = pool[graph.part_of[pool] != wide]
        for start in _highest(graph.degrees, outside, GREEDY_STARTS):
            if collector.should_stop("reducing"):
                return best
            edges, clique = _grow(graph, bounds, pool, start, wide)
            if edges > most:
                best, most = clique, edges
    return best


def _grow(graph: Graph, bounds: Bounds, pool: Array, start: int, wide: int) -> tuple[int, Array]:
    """Keep adding the vertex that loses least of the wide part. Returns the best stage."""
    part, k = graph.part_of, len(graph.parts)
    clique = np.array([*bounds.containing, start])
    pool = pool[graph.compatible(start)[pool]]
    kept, pool = pool[part[pool] == wide], pool[part[pool] != wide]
    links = links_from(graph, kept)
    best, give_up = (0, clique), GREEDY_STEPS
    for step in range(GREEDY_STEPS):
        counts = np.bincount(part[clique], minlength=k)
        counts[wide] += len(kept)
        short = counts < bounds.lb
        allowed = k - short.sum() >= bounds.min_parts and counts.sum() >= bounds.min_size
        if allowed and (edges := int(graph.clique_edges(counts))) > best[0]:
            best, give_up = (edges, np.append(clique, kept)), step + IDLE_STEPS
        keeps = np.where(graph.free[wide][part[pool]], len(kept), links[pool])
        useful = keeps >= max(bounds.lb[wide] - counts[wide] + len(kept), 1)
        pool, keeps = pool[useful], keeps[useful]
        if not len(pool) or step == give_up:
            break
        vertex = pool[np.argmax(keeps + short[part[pool]] * len(part))]
        fits = graph.compatible(vertex)
        reduce.add_links(graph.indptr, graph.indices, kept[~fits[kept]], -1, links)
        clique, kept, pool = np.append(clique, vertex), kept[fits[kept]], pool[fits[pool]]
    return best


def maximal_around(graph: Graph, clique: Array) -> Array:
    """A maximal clique that holds this one."""
    counts = np.bincount(graph.part_of[clique], minlength=len(graph.blocks))
    fits = links_from(graph, clique) == (~graph.free @ counts)[graph.part_of]
    pool = _others(fits, tuple(clique))
    while len(pool):
        vertex = pool[np.argmax(graph.degrees[pool])]
        clique, pool = np.append(clique, vertex), pool[graph.compatible(vertex)[pool]]
    return clique


def _others(mask: Array, taken: tuple[int, ...]) -> Array:
    mask = mask.copy()
    mask[list(taken)] = False
    return np.flatnonzero(mask)


def _highest(degrees: Array, pool: Array, count: int) -> Array:
    """So many of the pool, by falling degree."""
    if len(pool) > count:
        pool = pool[degrees[pool] >= np.partition(degrees[pool], -count)[-count]]
    return pool[np.argsort(-degrees[pool], kind="stable")[:count]]
