"""The order of a search for vertices, against plain Python."""

import random
from dataclasses import replace

import numpy as np
import pytest

from kpcore.analysis.vertex_search import VertexSearch
from kpcore.model.arrays import texts
from kpcore.model.graph import numbered_graph


def named(names):
    graph = numbered_graph([f"v{vertex}" for vertex in range(len(names))], [0], [1])
    return replace(graph, names=texts(names))


def test_exact_matches_come_before_prefixes_and_substrings():
    names = ["SERPINF1", "NF1P2", "TP53", "nf1", "NF1", "NF12"]
    found = VertexSearch(named(names)).matches(" NF1 ", 10)
    assert [names[vertex] for vertex in found] == ["NF1", "nf1", "NF12", "NF1P2", "SERPINF1"]


@pytest.mark.parametrize("seed", range(5))
def test_the_order_is_that_of_a_plain_sort(seed):
    rng = random.Random(seed)

    def word(longest):
        return "".join(rng.choices("aAvV1éÉ病.*\\(", k=rng.randint(1, longest)))

    graph = named([word(5) for _ in range(300)])
    search = VertexSearch(graph)
    for _ in range(60):
        typed, most = word(3), rng.choice([1, 7, 400])
        among = rng.choice([None, np.array(rng.sample(range(300), 100))])
        ranked = []
        for vertex in range(300) if among is None else among.tolist():
            labels = graph.names[vertex], graph.ids[vertex]
            tiers = [typed in labels] + [
                any(test(label.lower(), typed.lower()) for label in labels)
                for test in (str.__eq__, str.startswith, str.__contains__)
            ]
            if any(tiers):
                ranked.append((tiers.index(True), len(labels[0]), vertex))
        assert search.matches(typed, most, among) == [row[2] for row in sorted(ranked)[:most]]


def test_a_part_settles_an_id_that_two_parts_use():
    search = VertexSearch(numbered_graph({"gene": ["7"], "drug": ["7"]}, [0], [1]))
    assert (search.matches("7", 5), search.matches("Drug:7", 5)) == ([0, 1], [1])


def test_half_a_character_matches_nothing():
    assert VertexSearch(named(["a", "b"])).matches("\ud83d", 5) == []
