"""What the lessons and the experiments' tables say, against answers found another way."""

import re
from itertools import combinations, product

import numpy as np
import pandas as pd
import pytest

import kpcore as kp
from kpcore.inputs.generators.paper_graphs import parse_clauses, sat_graph
from kpcore.model.editing import toggle_edge
from kpui.compare.measurements import mean_cliques
from kpui.learn import bitsets, hardness, lower_bounds


def test_the_printed_formula_parses_and_has_no_solution():
    (printed,) = re.findall(r"`(.+?)`", hardness.WORDS)
    clauses = parse_clauses(printed)
    assert len(clauses) == 4
    assert not any(
        all(len(set(true) & set(clause)) == 1 for clause in clauses)
        for count in range(5)
        for true in combinations("abcd", count)
    )
    assert kp.find(sat_graph(printed), "maximum").largest < 16


def test_each_missing_edge_of_the_reduction_is_a_contradiction():
    graph = sat_graph("a b c; a d e; b d f")
    clauses = ["abc", "ade", "bdf"]
    for u, v in combinations(range(graph.vertex_count), 2):
        if graph.part_of[u] != graph.part_of[v] and v not in graph.neighbours(u):
            (p, *_, one), (q, *_, other) = graph.ids[u], graph.ids[v]
            if "y" in (p, q):
                assert one == other
            else:
                assert one != other
                assert any({one, other} <= set(clause) for clause in clauses)


def test_the_shares_of_lopsided_cliques_are_counted():
    found = kp.find(kp.sample("hpo"))
    lone = sum(len(clique["disease"]) == len(clique["gene"]) == 1 for clique in found)
    said = lower_bounds.lopsidedness(found)
    assert f"{lone / len(found):.0%} have one disease and one gene" in said


def test_the_bitsets_lesson_knows_the_papers_cliques():
    graph = kp.sample("bitclq")
    none = np.zeros(9, bool)
    cliques = {
        "".join(graph.ids[list(chosen)])
        for chosen in product(range(3), range(3, 6), range(6, 9))
        if "this is a one-per-part clique" in bitsets.reading(graph, list(chosen), none)
    }
    assert cliques == {"168", "159", "268"}
    assert "share a part" in bitsets.reading(graph, [0, 1], none)


def test_an_edge_between_essential_vertices_splits_each_maximum_clique():
    graph = kp.sample("essential")
    before = kp.find(graph, algorithm="es-parameterized")
    assert len(before.essential) == 3
    for ends in combinations(before.essential, 2):
        after = kp.find(toggle_edge(graph, *map(graph.vertex, ends)), "maximum")
        assert {frozenset(clique["vertices"]) - {end} for clique in before for end in ends} <= {
            frozenset(clique["vertices"]) for clique in after
        }


def test_a_mean_counts_each_graph_once():
    runs = pd.DataFrame(
        {
            "setting": "5",
            "seed": [0] * 4 + [1] * 4,
            "outcome": ["timed out"] + ["finished"] * 7,
            "cliques": [0, 1, 1, 1, 0, 0, 0, 0],
        }
    )
    assert mean_cliques(runs) == {"5": pytest.approx(0.5)}
