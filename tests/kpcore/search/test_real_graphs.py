"""The values in answers.json."""

from functools import cache

import pytest

import kpcore as kp
from tests.oracle import digest, read_entry

GRAPHS = ["hetionet", "birdstrikes", "biosnap_ctd", "hpo"]


@pytest.fixture(scope="module")
def load(data, answers):
    return cache(lambda name: (read_entry(data, answers["graphs"][name]), answers["graphs"][name]))


@pytest.mark.parametrize("name", GRAPHS)
def test_shape_and_one_per_part(load, name):
    graph, right = load(name)
    assert (graph.part_sizes, graph.edge_count) == (right["parts"], right["edges"])
    assert kp.find(graph, "one-per-part", count=True).count == right["one_per_part"]["count"]
    assert len(kp.find(graph, "one-per-part")) == right["one_per_part"]["count"]


@pytest.mark.parametrize("lb", [1, 2, 3])
@pytest.mark.parametrize("goal", ["maximal", "maximum", "edge-maximum"])
@pytest.mark.parametrize("name", GRAPHS)
def test_digests(load, name, goal, lb):
    graph, entry = load(name)
    found = kp.find(graph, goal, lb=lb)
    measured = {
        "count": len(found),
        "digest": digest(found),
        "vertices": found.largest,
        "edges": found.edge_counts[0],
    }
    assert entry[goal.replace("-", "_")][f"lb={lb}"].items() <= measured.items()


@pytest.mark.parametrize("index", range(3))
def test_bipartite(data, answers, index):
    right = answers["bipartite"][index]
    graph = read_entry(data, right)
    assert len(kp.find(graph)) == right["count"]
    assert kp.find(graph, lb=3, count=True).count == right["count_lb=3"]
    assert kp.find(graph, "maximum").largest == right["maximum_vertices"]
    assert kp.find(graph, "edge-maximum").edge_counts[0] == right["edge_maximum_edges"]


@pytest.mark.parametrize("index", range(10))
def test_ordinary(data, answers, index):
    right = answers["ordinary"][index]
    found = kp.find(read_entry(data, right), "maximum")
    assert {"vertices": found.largest, "count": len(found)} == right["maximum"]
