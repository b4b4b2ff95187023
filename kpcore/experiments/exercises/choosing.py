"""Graphs that differ, yet give an algorithm about the same work and show what it is about."""

import random
from collections.abc import Iterator, Set
from functools import cache
from itertools import combinations, islice
from statistics import median_low
from typing import NamedTuple

from kpcore.files.formats.attributed import to_networkx
from kpcore.model.errors import InputError, choose
from kpcore.model.graph import Graph, numbered_graph
from kpcore.model.progress import Tick
from kpcore.model.query import MAXIMA
from kpcore.model.values import whole
from kpcore.search.algorithm_list import ALGORITHMS
from kpcore.search.declaration import ORDINARY, Algorithm
from kpcore.search.trace import trace
from kpcore.search.tracing.events import SKIPPED, Kind, Trace

TAUGHT = [name for name, algorithm in ALGORITHMS.items() if algorithm.run]
MOST_STUDENTS = 300
SPREAD = 0.1  # of the steps, either way
_PILOT = 200  # graphs, from which an algorithm's usual search is learnt
_DENSITY = 0.55
_MOST_BRANCHES = 26  # so that the tree fits on a page


class _Brief(NamedTuple):
    shows: frozenset[str]
    steps: int
    branches: int


def searches(algorithm: str, students: int, seed: int, progress: Tick = bool) -> list[Trace]:
    """One for each student. A longer list from the same seed starts with the shorter one."""
    chosen = ALGORITHMS[choose(algorithm, TAUGHT, "textbook algorithm")]
    if whole(students, "students", 1) > MOST_STUDENTS:
        raise InputError(f"There can be at most {MOST_STUDENTS} students; give each group a seed.")
    chance = random.Random(f"{chosen.name} {whole(seed, 'seed', 0)}")
    brief = _brief(chosen)
    by_shape: dict[str, Trace] = {}
    for search in _random_searches(chosen, chance):
        progress(len(by_shape) / students)
        if (
            brief.shows <= outcomes(search)
            and abs(len(search) - brief.steps) <= SPREAD * brief.steps
            and abs(branches(search) - brief.branches) <= 1
        ):
            by_shape.setdefault(_shape(search.cliques.graph), search)
            if len(by_shape) == students:
                break
    return list(by_shape.values())


def branches(search: Trace) -> int:
    return sum(event.kind == Kind.BRANCH for event in search)


def is_root(search: Trace, number: int) -> bool:
    """Some algorithms search twice. Each search then starts at a node that is no branch."""
    return not number or search[search.nodes[number].first].kind != Kind.BRANCH


def dead_end(seen: Set[str]) -> Kind:
    """The ending to ask about: a prune or, in an algorithm that has none, what stands for one."""
    if Kind.PRUNE in seen:
        return Kind.PRUNE
    return Kind.FILTERED if SKIPPED in seen else Kind.NOT_MAXIMAL


@cache
def _brief(algorithm: Algorithm) -> _Brief:
    pilot = list(islice(_random_searches(algorithm, random.Random(0)), _PILOT))
    seen = frozenset().union(*map(outcomes, pilot))
    shows = seen & {SKIPPED} | {dead_end(seen)}
    fit = [search for search in pilot if shows <= outcomes(search)]
    usual = median_low(map(len, fit))
    return _Brief(shows, usual, median_low(branches(each) for each in fit if len(each) == usual))


def outcomes(search: Trace) -> set[str]:
    """How its branches end. Some are SKIPPED only if a pivot spares them."""
    return {
        node.outcome
        for number, node in enumerate(search.nodes)
        if node.outcome == SKIPPED or not is_root(search, number)
    }


def _random_searches(algorithm: Algorithm, chance: random.Random) -> Iterator[Trace]:
    """Those with a few answers, on graphs where every vertex has an edge."""
    fewest = 1 if algorithm.goals[0] in MAXIMA else 2
    while True:
        graph = _random_graph(algorithm, chance)
        if graph.degrees.all():
            search = trace(graph, algorithm=algorithm.name)
            if fewest <= len(search.cliques) <= fewest + 2 and branches(search) <= _MOST_BRANCHES:
                yield search


def _random_graph(algorithm: Algorithm, chance: random.Random) -> Graph:
    if algorithm.kinds[0] == ORDINARY:
        # A smaller graph leaves nothing to search once it has been reduced.
        count, density = (9, 0.65) if "greedy" in algorithm.steps else (8, _DENSITY)
        edges = [pair for pair in combinations(range(count), 2) if chance.random() < density]
        return numbered_graph(_numbers(chance, count, 20), *_ends(edges))
    sizes = {"e": 4, "a": 3, "b": 2} if algorithm.requires else {"a": 3, "b": 3, "c": 3}
    part_of = [part for part, size in sizes.items() for _ in range(size)]
    pairs = [(u, v) for u, v in combinations(range(len(part_of)), 2) if part_of[u] != part_of[v]]
    edges = [pair for pair in pairs if chance.random() < _DENSITY]
    if algorithm.requires:  # sets of the elements e, joined where they overlap
        held = [{u for u, v in edges if v == own and part_of[u] == "e"} for own in range(9)]
        edges = [(u, v) for u, v in pairs if u in held[v] or held[u] & held[v]]
    # The parts are numbered, because the pseudocode has other uses for letters.
    ids = {
        str(number): [letter + n for n in _numbers(chance, size, 9)]
        for number, (letter, size) in enumerate(sizes.items(), 1)
    }
    return numbered_graph(ids, *_ends(edges))


def _numbers(chance: random.Random, count: int, most: int) -> list[str]:
    """Names of their own, so that two searches that start alike do not read alike."""
    return [str(n + 1) for n in sorted(chance.sample(range(most), count))]


def _ends(edges: list[tuple[int, int]]) -> tuple[list[int], list[int]]:
    return [u for u, _ in edges], [v for _, v in edges]


def _shape(graph: Graph) -> str:
    """Alike for graphs that differ only in their names, whose answers could be copied."""
    import networkx as nx  # noqa: PLC0415 - slow to load

    network = to_networkx(graph)
    nx.set_node_attributes(network, {v: str(degree) for v, degree in network.degree}, "degree")
    return str(nx.weisfeiler_lehman_graph_hash(network, node_attr="degree"))
