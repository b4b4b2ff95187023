"""Surprise against its definition, and its promise against simulation."""

import math
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kpcore as kp
from kpcore.analysis.null_model import edge_costs, fit
from kpcore.analysis.surprise import BEYOND_CHANCE, MostSurprising, best_first
from kpcore.model.cliques import no_cliques
from kpcore.model.graph import numbered_graph


def chances(joined, one_mode=False):
    """The model by plain iteration, with a value for every vertex."""
    down, across, allowed = joined.sum(1), joined.sum(0), 1 - one_mode * np.eye(*joined.shape)
    x, y = down / 5, across / 5
    for _ in range(4000):
        new = down / np.maximum((allowed * y / (1 + np.outer(x, y))).sum(1), 1e-300)
        x = np.sqrt(x * new)
        y = (
            x
            if one_mode
            else across / np.maximum((x[:, None] / (1 + np.outer(x, y))).sum(0), 1e-300)
        )
    return np.outer(x, y) / (1 + np.outer(x, y))


@given(st.integers(0, 10**6), st.integers(1, 9), st.floats(0.1, 0.95), st.booleans())
def test_the_fit_gives_each_vertex_its_degree(seed, rows, density, one_mode):
    joined = np.random.default_rng(seed).random((rows, rows if one_mode else 7)) < density
    if one_mode:
        joined = np.triu(joined, 1) | np.triu(joined, 1).T
    sides = fit([joined.sum(1), joined.sum(0)][: 2 - one_mode])
    first, second = sides[0], sides[-1]
    p = 10 ** -edge_costs(first, second)[first.level][:, second.level]
    sure = (first.level == len(first.log_x))[:, None] | (second.level == len(second.log_x))
    p = np.where(sure, joined, p) * (1 - one_mode * np.eye(*joined.shape))
    assert np.allclose(p.sum(1), joined.sum(1), atol=1e-5)
    assert np.allclose(p.sum(0), joined.sum(0), atol=1e-5)


@pytest.mark.parametrize(
    ("sizes", "reading", "query"),
    [
        ([14, 20], {}, {}),
        ([12, 15, 13, 11], {}, {"goal": "one-per-part"}),
        ([12, 15, 13], {"ignore_pair": "A,C"}, {}),
        ([12, 15, 13], {}, {"min_parts": 2}),
        ([25], {}, {}),
    ],
)
def test_surprise_is_its_definition(sizes, reading, query):
    graph = kp.read(kp.generate("random", sizes=sizes, density=0.35, seed=2), **reading)
    found, n = kp.find(graph, **query), graph.vertex_count
    joined, p = np.zeros((n, n)), np.ones((n, n))
    joined[graph.edges] = joined[graph.edges[::-1]] = 1
    blocks = [slice(*graph.starts[part : part + 2]) for part in range(len(sizes))]
    for first, second in combinations(blocks, 2) if graph.parts else [blocks * 2]:
        if joined[first, second].any():
            p[first, second] = chances(joined[first, second], not graph.parts)
    shift, expected = "min_parts" in query, []
    for members in map(found.vertices, range(len(found))):
        counts = np.bincount(graph.part_of[members], minlength=len(sizes)).tolist()
        price = math.prod(
            math.comb(size, s) * (s + shift) * (s + shift + 1)
            for size, s in zip(sizes, counts, strict=True)
        )
        expected.append(-math.log10(price * math.prod(p[e] for e in combinations(members, 2))))
    assert len(found) > 10
    assert np.allclose(kp.surprise(found), expected, atol=1e-4)


def test_at_most_one_graph_in_twenty_from_the_model_has_a_clique_beyond_chance():
    rng = np.random.default_rng(0)
    x, y = (3 * np.arange(1.0, size + 1) ** -0.7 for size in (30, 60))
    p, parts = np.outer(x, y) / (1 + np.outer(x, y)), {"A": range(30), "B": range(30, 90)}
    ids = {name: list(map(str, numbers)) for name, numbers in parts.items()}

    def best(chance):
        rows, columns = (rng.random(p.shape) < chance).nonzero()
        return kp.surprise(kp.find(numbered_graph(ids, rows, columns + 30), threads=1)).max()

    assert np.mean([best(p) >= BEYOND_CHANCE for _ in range(100)]) <= 0.05
    p[-9:, -12:] = 1
    assert best(p) >= BEYOND_CHANCE


def test_hetionet(hetionet):
    scores = kp.surprise(kp.find(hetionet))
    assert (round(scores.max(), 2), (scores >= BEYOND_CHANCE).sum()) == (25.48, 72)
    assert kp.surprise(kp.find(hetionet, min_size=15)).max() == scores.max()


def test_implied_edges_are_no_evidence_even_once_some_elements_are_left_out():
    hpo = kp.sample("hpo")
    scores = kp.surprise(kp.find(hpo))
    assert (round(scores.max(), 2), (scores >= BEYOND_CHANCE).sum()) == (307.24, 1184)
    fewer = kp.read(hpo, max_degree={"disease": 150})
    assert fewer.part_sizes["disease"] < hpo.part_sizes["disease"]
    assert kp.surprise(kp.find(fewer)).max() < 320


def test_the_best_few_do_not_depend_on_the_order_of_arrival():
    found = kp.find(kp.generate("random", sizes=[30, 30], density=0.15, seed=1))
    order = best_first(found, kp.surprise(found))
    ranking = MostSurprising(no_cliques(found.graph, found.query), 25)
    for rows in np.array_split(np.random.default_rng(0).permutation(len(found)), 9):
        ranking.add(found.take(rows))
    assert list(ranking.best()[0]) == list(found.take(order[:25]))


def test_nothing_to_score():
    graph = kp.sample("bitclq")
    assert kp.surprise(kp.find(graph, lb=3)).tolist() == []
    with pytest.raises(kp.InputError, match="counted"):
        kp.surprise(kp.find(graph, count=True))
