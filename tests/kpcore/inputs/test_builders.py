"""Graphs from sets, records and expression data."""

from itertools import combinations

import numpy as np
import pytest
from scipy import stats

import kpcore as kp
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.inputs.builders.correlation import edge_counts, load_profiles
from kpcore.model.set_intersection import recognise
from tests.oracle import content, digest


@pytest.mark.parametrize("index", range(2))
def test_gene_sets(data, answers, index):
    right = answers["sets"][index]
    graph = kp.build("sets", *(data / name for name in right["input"]))
    elements, *sets = graph.part_sizes.values()
    found = kp.find(graph, count=True)
    assert (elements, sorted(sets), graph.edge_count, found.count, found.largest) == tuple(
        right[key] for key in ("elements", "sets", "edges", "count", "largest")
    )
    assert recognise(graph).elements == 0


def test_sets_from_a_table_equal_sets_from_gmt(save):
    other = save("b.gmt", "# comment\nu\t\tB\tC\n")
    from_gmt = kp.build("sets", save("a.gmt", "s\tabout\tA\tB,1.0\t\nt\t\tC\ns\t\tD\n"), other)
    assert content(from_gmt) == content(
        kp.build("sets", other, save("a.csv", "gene,term\nA,s\nB,s\nC,t\nD,s\n"))
    )
    assert from_gmt.edge_count == 8


@pytest.mark.parametrize("index", range(2))
def test_records(data, answers, index):
    right = answers["records"][index]
    graph = kp.build("records", data / right["input"][0], min_rows=right["min_rows"])
    found = kp.find(graph, min_parts=right["min_parts"])
    assert (graph.vertex_count, graph.edge_count, len(found), found.largest) == tuple(
        right[key] for key in ("vertices", "edges", "count", "largest")
    )


@pytest.mark.parametrize("index", range(3))
def test_correlation(data, answers, index):
    right = answers["correlation"][index]
    graph = kp.build("correlation", data / right["input"][0], threshold=right["threshold"])
    found = kp.find(graph, "maximum")
    assert (graph.edge_count, len(found.essential)) == (right["edges"], right["essential"])
    assert {"vertices": found.largest, "count": len(found), "digest": digest(found)} == right[
        "maximum"
    ]


def expression(name, values, order=range(10)):
    rows = [["probe", *(f"s{column}" for column in order)]] + [
        [f"{name}{row}", *(str(line[column]) for column in order)]
        for row, line in enumerate(values)
    ]
    return Source(f"{name}.csv", "\n".join(map(",".join, rows)).encode())


def test_missing_values_are_judged_by_p_value_and_tables_become_parts():
    random = np.random.default_rng(1)
    values = random.normal(size=(40, 10)) + random.normal(size=10)
    values[random.random(values.shape) < 0.15] = np.nan
    right = set()
    for u, v in combinations(range(40), 2):
        both = ~np.isnan(values[u] + values[v])
        test = stats.pearsonr(values[u, both], values[v, both])
        if test.statistic > 0 and test.pvalue <= 0.02:
            right.add((u, v))
    graph = kp.build("correlation", expression("a", values), p_value=0.02)
    assert set(zip(*graph.edges, strict=True)) == right != set()
    assert "fewer than 12" in " ".join(graph.notes)
    split = kp.build(
        "correlation",
        expression("a", values[:15]),
        expression("b", values[15:], range(9, -1, -1)),
        p_value=0.02,
    )
    assert set(zip(*split.edges, strict=True)) == {(u, v) for u, v in right if u < 15 <= v}
    counts = edge_counts(load_profiles([expression("a", values)], ReadOptions()))
    assert counts[0.7] == kp.build("correlation", expression("a", values), threshold=0.7).edge_count
