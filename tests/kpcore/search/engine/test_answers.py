"""The engine against brute force and networkx, for every goal and bound."""

from collections import Counter
from contextlib import contextmanager
from itertools import combinations

import networkx as nx
import numba
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kpcore as kp
from benchmarks.graphs import around_hubs
from kpcore.files.options import read_options
from kpcore.inputs.read import narrowed
from kpcore.model.graph import numbered_graph
from kpcore.model.query import GOALS, MAXIMA
from kpcore.search import collector
from kpcore.search.engine import fusing, plan
from kpcore.search.engine.kernels import bits, packing
from kpcore.search.engine.kernels.structures import Subgraph, Word
from tests import oracle
from tests.oracle import expected, listing


@contextmanager
def budgets(**settings):
    """Tiny budgets make small graphs take the paths that large ones do."""
    with pytest.MonkeyPatch.context() as patch:
        for name, value in settings.items():
            patch.setattr(plan, name, value)
        yield


BUDGETS = [
    {},
    {"STEP_BUDGET": 1},
    {"DENSE_LIMIT": 1},
    {"DENSE_LIMIT": 4},
    {"LISTS_FROM": 2, "STEP_BUDGET": 300},
    {"MEMBER_BUDGET": 3, "DENSE_LIMIT": 9},
]


def check(graph, goal, options):
    right = expected(graph, goal, **options)
    found = kp.find(graph, goal, threads=1, **options)
    assert found.complete
    assert listing(found) == right
    assert kp.find(graph, goal, count=True, threads=1, **options).by_size == Counter(
        map(len, right)
    )
    if goal in MAXIMA:
        essential = set(right[0]).intersection(*right) if right else set()
        assert set(found.essential) == essential
        for looked_at in (0, collector.TIES_LOOKED_AT):
            with pytest.MonkeyPatch.context() as patch:
                patch.setattr(collector, "TIES_LOOKED_AT", looked_at)
                capped = kp.find(graph, goal, limit=1, threads=1, **options)
            assert set(listing(capped)) <= set(right)
            assert (capped.proven, capped.complete) == (True, len(right) < 2)
            assert set(capped.essential) == essential


@pytest.mark.parametrize("goal", GOALS)
@settings(max_examples=400)
@given(data=st.data())
def test_every_goal_with_random_bounds(goal, data):
    graph = data.draw(oracle.graphs())
    if data.draw(st.integers(0, 3)) == 0:
        pairs = st.lists(
            st.sampled_from(list(combinations(graph.parts, 2))), min_size=1, max_size=2
        )
        graph = narrowed(graph, read_options(ignore_pair=data.draw(pairs)))
    with budgets(**data.draw(st.sampled_from(BUDGETS))):
        check(graph, goal, data.draw(oracle.bounds(graph, goal)))


@pytest.mark.parametrize("goal", ["maximal", *MAXIMA])
@settings(max_examples=150)
@given(data=st.data())
def test_ordinary_graphs(goal, data):
    graph = data.draw(oracle.graphs(parts=(1, 1), size=7))
    with budgets(**data.draw(st.sampled_from(BUDGETS))):
        check(graph, goal, data.draw(oracle.bounds(graph, goal)))


@pytest.mark.slow
@pytest.mark.parametrize("size", [1, 63, 64, 65, 129])
@pytest.mark.parametrize(
    ("others", "density"),
    [([4], 0.6), ([66], 0.1), ([3, 4], 0.9), ([5, 70], 0.2), ([2, 3, 3], 0.95)],
)
def test_parts_at_word_boundaries(size, others, density):
    graph = kp.generate("random", sizes=[size, *others], density=density, seed=size)
    for goal, options in [
        ("maximal", {}),
        ("maximal", {"lb": 2}),
        ("maximum", {}),
        ("edge-maximum", {}),
        ("one-per-part", {}),
        ("maximal", {"min_parts": 2}),
    ]:
        right = expected(graph, goal, **options)
        for budget in ({}, {"STEP_BUDGET": 3000}):
            with budgets(**budget):
                assert listing(kp.find(graph, goal, **options)) == right


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("sizes", [[110], [45, 50], [36, 40, 38]])
def test_wide_nodes_around_overlapping_planted_cliques(sizes, seed):
    plant = [[size * 2 // 3 for size in sizes]] * 3
    graph = kp.generate(
        "random", sizes=sizes, density=0.04 if seed % 2 else 0.0, seed=seed, plant=plant
    )
    for goal in ("maximal", *MAXIMA):
        for options in ({}, {"max_size": 60}, {"lb": 6} if graph.parts else {"min_size": 20}):
            with budgets(**[{}, {"STEP_BUDGET": 3000}, {"DENSE_LIMIT": 70}][seed % 3]):
                check(graph, goal, options)


@pytest.mark.parametrize(
    ("k", "p", "count"),
    [
        (3, 3, 6),
        (3, 5, 150),
        (3, 8, 5796),
        (3, 12, 3**12 - 3 * (2**12 - 1)),
        (4, 1, 9),
        (4, 2, 4353),
        (5, 1, 13),
        (5, 2, 35109),
        (6, 1, 20),
    ],
)
def test_extremal_counts(k, p, count):
    graph = kp.generate("extremal", k=k, p=p)
    assert kp.find(graph, count=True).count == count
    with budgets(STEP_BUDGET=20_000):
        assert len(kp.find(graph)) == count


@pytest.mark.parametrize("goal", GOALS)
def test_the_order_is_the_same_on_any_number_of_threads(goal):
    graph = (
        kp.generate("extremal", k=3, p=8)
        if goal in MAXIMA
        else kp.generate("random", sizes=[70, 60, 50], density=0.3)
    )
    with budgets(STEP_BUDGET=5000):
        one, *others = (kp.find(graph, goal, threads=threads) for threads in (1, 2, 5))
    assert len(one) > 1000
    for other in others:
        assert np.array_equal(one.sorted_members(), other.sorted_members())


@pytest.mark.parametrize("k", [2, 3])
def test_huge_stars_need_no_square_matrix(k):
    leaves = 150_000  # as a bit matrix, each star would take 2.8 GB
    parts = {name: [f"{name}{i}" for i in range(leaves + 1)] for name in "ab"} | (
        {"c": ["c"]} if k == 3 else {}
    )
    a, b = np.arange(1, leaves + 1), leaves + 1
    low, high = np.concatenate([a * 0, a]), np.concatenate([b + a, a * 0 + b])
    if k == 3:
        low, high = np.append(low, np.arange(2 * b)), np.append(high, np.full(2 * b, 2 * b))
    assert kp.find(numbered_graph(parts, low, high)).by_size == {leaves + k - 1: 2}


@pytest.mark.parametrize("seed", range(12))
def test_dense_bipartite_maxima_by_matching(seed):
    graph = kp.generate("random", sizes=[14, 12], density=0.9, seed=seed)
    check(graph, "maximum", {})


def test_matching_gives_the_size_of_a_large_dense_biclique():
    graph = kp.generate("random", sizes=[150, 150], density=0.99, seed=1)
    missing = nx.difference(
        nx.complete_bipartite_graph(150, 150),
        nx.Graph(zip(*(ends.tolist() for ends in graph.edges), strict=True)),
    )
    found = kp.find(graph, "maximum", limit=3)
    assert (found.largest, found.proven) == (
        300 - len(nx.bipartite.maximum_matching(missing, range(150))) // 2,
        True,
    )


@settings(max_examples=60)
@given(st.data())
def test_the_fused_route_gives_the_same_cliques(data):
    graph, goal = data.draw(oracle.set_graphs()), data.draw(st.sampled_from(list(GOALS)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fusing, "FUSE_FROM_EDGES", 0)
        assert len(graph.parts) < 3 or fusing.fused(graph).ignored
        check(graph, goal, data.draw(oracle.bounds(graph, goal)))


def test_bit_extraction_without_the_instruction():
    """What processors other than recent x86 run."""
    portable = numba.njit(bits.extract_bit_by_bit)
    for word, mask in [
        *np.random.default_rng(0).integers(-(2**63), 2**63, (200, 2)).tolist(),
        [-1, -1],
        [5, 0],
    ]:
        chosen = [word >> place & 1 for place in range(64) if mask >> place & 1]
        assert portable(word, mask) % 2**64 == sum(
            value << place for place, value in enumerate(chosen)
        )


@pytest.mark.parametrize("lists_from", [16, 64])
@pytest.mark.parametrize("reading", [{}, {"parts": "C,G"}, {"ignore_pair": "C,D"}])
def test_around_hubs_on_lists(reading, lists_from):
    graph = kp.read(around_hubs(40), **reading)
    with budgets(LISTS_FROM=lists_from, DENSE_LIMIT=lists_from, STEP_BUDGET=20_000):
        for goal, options in [("maximal", {}), ("maximal", {"lb": 2}), ("edge-maximum", {})]:
            assert listing(kp.find(graph, goal, **options)) == expected(graph, goal, **options)


def test_rows_are_packed_alike_without_the_instruction():
    rng = np.random.default_rng(0)
    rows, positions = rng.integers(-(2**63), 2**63, (9, 2)), np.array([7, 2, 5, 0, 8, 1, 3])
    pack = numba.njit(packing.extract_rows.py_func)
    for mask in (1, -(2**63), 0x0F00_0000_F0F1, -1 << 40):
        word = Word(np.zeros(8, np.int64), *[positions] * 6)
        pack(Subgraph(rows, *[positions] * 3), positions, word, 1, 7, 1, mask, 3)
        places = [place for place in range(64) if mask >> place & 1]
        right = [
            sum((int(rows[row, 1]) >> place & 1) << at for at, place in enumerate(places, 3))
            for row in positions[1:]
        ]
        assert word.rows.tolist() == [0, *right, 0]
