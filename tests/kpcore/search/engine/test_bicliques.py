"""The search for maximal bicliques, against intersections of neighbourhoods."""

from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kpcore as kp
from kpcore.model.graph import numbered_graph
from tests import oracle
from tests.kpcore.search.engine.test_answers import BUDGETS, budgets, check


def with_twins(seed):
    """Long columns, repeated rows and repeated columns: all that the search merges."""
    random = np.random.default_rng(seed)
    cells = random.random((150, 12)) < np.linspace(0.1, 0.9, 12)
    cells = cells[random.integers(150, size=220)][:, random.integers(12, size=18)]
    cells = np.hstack([cells, random.random((220, 40)) < 0.01])
    return cells.T if seed % 2 else cells


def closed_sets(cells):
    """Every maximal biclique, as the vertices of both sides."""
    height = len(cells)
    rows = [frozenset(np.flatnonzero(row) + height) for row in cells]
    closed = set()
    for row in rows:
        closed |= {row} | {row & other for other in closed}
    return [
        ([v for v, row in enumerate(rows) if columns <= row], sorted(columns))
        for columns in closed - {frozenset()}
    ]


CASES = [
    ({}, lambda *_: True),
    ({"lb": 3}, lambda a, b: min(a, b) >= 3),
    ({"lb": {"a": 7, "b": 2}}, lambda a, b: a >= 7 and b >= 2),
    ({"min_size": 30, "max_size": 70}, lambda a, b: 30 <= a + b <= 70),
    ({"min_edges": 120, "max_edges": 400}, lambda a, b: 120 <= a * b <= 400),
]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("budget", [{}, {"STEP_BUDGET": 1}, {"MEMBER_BUDGET": 40}, BUDGETS[3]])
def test_merged_rows_and_items_lose_nothing(seed, budget):
    cells = with_twins(seed)
    height, width = cells.shape
    ids = [str(v) for v in range(height + width)]
    left, right = cells.nonzero()
    graph = numbered_graph({"a": ids[:height], "b": ids[height:]}, left, right + height)
    every = closed_sets(cells)
    for options, fits in CASES:
        wanted = sorted(a + b for a, b in every if fits(len(a), len(b)))
        assert wanted
        with budgets(**budget):
            found, counted = kp.find(graph, **options), kp.find(graph, count=True, **options)
        assert sorted(found.vertices(row).tolist() for row in range(len(found))) == wanted
        assert counted.by_size == Counter(map(len, wanted))


@settings(max_examples=300)
@given(st.data())
def test_small_graphs_with_random_bounds(data):
    graph = data.draw(oracle.graphs(parts=(2, 2), size=7))
    with budgets(**data.draw(st.sampled_from(BUDGETS))):
        check(graph, "maximal", data.draw(oracle.bounds(graph, "maximal")))


def test_a_dense_graph_gives_its_first_cliques_at_once():
    graph = kp.generate("random", sizes=[700, 700], density=0.99, seed=1)
    found = kp.find(graph, limit=20)
    assert len(set(oracle.listing(found))) == 20
    assert kp.verify(graph, found[-1])
