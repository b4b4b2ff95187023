"""The first guess, the rounds and the tighter bounds lose no tie and list none twice."""

from itertools import combinations
from threading import Event

import numpy as np
import pytest

import kpcore as kp
from kpcore.model.graph import numbered_graph
from kpcore.search.engine import matching
from tests.kpcore.search.engine.test_answers import budgets, check
from tests.oracle import listing, read_entry

BUDGETS = [{}, {"STEP_BUDGET": 2000}, {"DENSE_LIMIT": 12}]


def bicliques(shapes, shared=0, noise=0, seed=0):
    """Bicliques that share the first vertices of the first side, and further random edges."""
    pairs, left, right = set(), shared, 0
    for here, there in shapes:
        own = [*range(shared), *range(left, left + here - shared)]
        pairs |= {(a, b) for a in own for b in range(right, right + there)}
        left, right = left + here - shared, right + there
    chance = np.random.default_rng(seed)
    pairs |= {(int(chance.integers(left)), int(chance.integers(right))) for _ in range(noise)}
    low, high = np.array(sorted(pairs)).T
    parts = {"a": [f"a{i}" for i in range(left)], "b": [f"b{i}" for i in range(right)]}
    return numbered_graph(parts, low, high + left)


@pytest.mark.parametrize("options", [{}, {"lb": 2}, {"lb": {"a": 1, "b": 4}}, {"min_size": 12}])
@pytest.mark.parametrize("noise", [0, 12, 60])
def test_ties_of_every_shape(options, noise):
    shapes = [(side, 24 // side) for side in (1, 2, 3, 4, 6, 8, 12, 24)] + [(3, 3)] * 12
    check(bicliques(shapes, noise=noise, seed=noise), "edge-maximum", options)


@pytest.mark.parametrize("limit", [1, 2, 3])
@pytest.mark.parametrize("shared", [0, 1])
def test_essential_vertices_across_rounds(shared, limit):
    graph = bicliques([(60, 2), (60, 2), (20, 6), (12, 10)] + [(9, 1)] * 60, shared)
    found = kp.find(graph, "edge-maximum", limit=limit)
    assert (len(set(listing(found))), set(found.edge_counts), found.proven) == (limit, {120}, True)
    assert set(found.essential) == ({"a0"} if shared else set())


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_bicliques_around_hubs(seed):
    chance = np.random.default_rng(seed)
    ends = np.unique((chance.random((2, 260)) ** 2.5 * [[70], [50]]).astype(int), axis=1)
    parts = {"a": [f"a{i}" for i in range(70)], "b": [f"b{i}" for i in range(50)]}
    graph = numbered_graph(parts, ends[0], ends[1] + 70)
    with budgets(**BUDGETS[seed % 3]):
        for options in ({}, {"lb": 2}, {"lb": 3}, {"containing": ["a1"]}, {"max_edges": 14}):
            check(graph, "edge-maximum", options)
        check(graph, "maximal", {"min_edges": 12})


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(9))
@pytest.mark.parametrize(("size", "density"), [(36, 0.85), (75, 0.55), (140, 0.3)])
def test_dense_ordinary_graphs(size, density, seed):
    graph = kp.generate("random", sizes=[size], density=density, seed=seed)
    with budgets(**BUDGETS[seed % 3]):
        check(graph, "maximum", {"containing": [graph.ids[seed]]} if seed > 5 else {})


@pytest.mark.parametrize(("sizes", "goal"), [([400], "maximum"), ([150, 150], "edge-maximum")])
def test_a_stopped_search_still_shows_a_maximal_clique(sizes, goal):
    graph, cancel = kp.generate("random", sizes=sizes, density=0.9, seed=1), Event()

    def stop_once_searching(progress):
        if progress.stage == "searching":
            cancel.set()

    found = kp.find(graph, goal, cancel=cancel, progress=stop_once_searching)
    assert (found.stopped, found.proven) == ("cancelled", False)
    members = found.members[: found.sizes[0]].tolist()
    assert all(graph.compatible(u)[v] for u, v in combinations(members, 2))
    assert not np.all([graph.compatible(v) for v in members], axis=0).any()


@pytest.mark.parametrize("index", range(4, 12))
def test_hard_graphs(data, answers, index):
    right = answers["hard"][index]
    found = kp.find(read_entry(data, right), right["goal"], lb=right.get("lb"))
    measured = {"edges": found.edge_counts[0], "vertices": found.largest, "count": len(found)}
    assert found.complete
    assert all(measured[key] == right[key] for key in measured.keys() & right.keys())


@pytest.mark.parametrize("seed", range(40))
def test_ties_from_a_matching_in_small_batches(seed, monkeypatch):
    monkeypatch.setattr(matching, "BATCH_CELLS", 40)
    check(kp.generate("random", sizes=[13, 11 + seed % 4], density=0.88, seed=seed), "maximum", {})
