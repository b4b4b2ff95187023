"""Generators, builders, the editor and the downloaded sample."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import kpcore as kp
from tests.oracle import edge_set


def test_random_graphs_are_seeded_and_have_their_densities():
    options = {"sizes": [200, 300, 100], "density": [0.1, 0.5, 0.02]}
    graph = kp.generate("random", **options, seed=4)
    assert (
        edge_set(graph)
        == edge_set(kp.generate("random", **options, seed=4))
        != edge_set(kp.generate("random", **options, seed=5))
    )
    for count, trials, chance in zip(
        graph.pair_edges.values(), (60_000, 20_000, 30_000), options["density"], strict=True
    ):
        assert stats.binomtest(count, trials, chance).pvalue > 0.001


def test_a_planted_clique_is_the_maximum():
    graph = kp.generate("random", sizes=[40, 40, 40], density=0.1, plant=[[5, 6, 7]])
    assert (
        kp.find(graph, "maximum").vertices(0).tolist()
        == np.flatnonzero(graph.vertex_data["planted"] == "1").tolist()
    )


@settings(max_examples=40)
@given(
    st.lists(st.permutations("abcde").map(lambda names: names[:3]), min_size=1, max_size=5),
    st.integers(3, 4),
)
def test_the_maximum_is_4m_exactly_when_the_clauses_can_be_satisfied(clauses, k):
    solvable = any(
        all(len(set(clause) & set(true)) == 1 for clause in clauses)
        for size in range(6)
        for true in combinations("abcde", size)
    )
    assert (
        kp.find(kp.generate("sat", clauses=clauses, k=k), "maximum", limit=1).largest
        == 4 * len(clauses) + k - 3
    ) == solvable


def test_assignment_tuples_are_adjacent_when_they_differ_everywhere():
    graph = kp.generate("assignment", n=5, d=3, m=8, seed=2)
    apart = {
        frozenset(pair)
        for pair in combinations(graph.ids, 2)
        if all(map(str.__ne__, *(label.split("-") for label in pair)))
    }
    assert (edge_set(graph), len(set(graph.ids))) == (apart, 40)
    assert (np.diff(graph.vertex_data["cost"].astype(float).reshape(5, 8)) > 0).all()
    larger = kp.generate("assignment", n=20, d=4, m=28)
    assert larger.edge_count / (560 * 559 / 2) == pytest.approx(
        0.82, abs=0.01
    )  # the paper's Table 3
