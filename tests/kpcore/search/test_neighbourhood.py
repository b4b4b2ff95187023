"""What a trace of a large graph keeps."""

import numpy as np
import pytest

import kpcore as kp
from kpcore.model.graph import numbered_graph
from kpcore.search.neighbourhood import LARGEST_CENTRE, neighbourhood, room_for


@pytest.mark.parametrize("size", [9, 21, 45, 213])
def test_a_real_clique_is_traced_whole_among_others(size):
    graph = kp.sample("hpo")
    found = kp.find(graph)
    row = max(np.flatnonzero(found.sizes == size), key=lambda row: found.vertices(row).tolist())
    around = list(graph.keys[found.vertices(row)])
    trace = kp.trace(graph, around=around, around_size=room_for(size))
    assert trace.complete
    assert trace.cliques.graph.vertex_count == size + 6
    assert found[row] in list(trace.cliques)
    assert len(trace.cliques) > 1


def test_a_clique_that_does_not_fit_loses_only_from_its_largest_part():
    graph = kp.generate("complete", sizes=[2, 500, 3])
    kept = neighbourhood(graph, range(505), room_for(505))
    assert kept.starts.tolist() == [0, 2, LARGEST_CENTRE - 3, LARGEST_CENTRE]


@pytest.mark.parametrize("size", [2, 3, 5, 8])
@pytest.mark.parametrize("centre", [[0], [0, 1, 2, 3, 4]])
def test_no_part_is_left_out(centre, size):
    parts = {name: [f"{name}{n}" for n in range(5)] for name in "abc"}
    graph = numbered_graph(parts, [0] * 5, range(5, 10))  # nothing reaches part c
    assert set(neighbourhood(graph, centre, size).part_of) == {0, 1, 2}


def test_a_required_vertex_outlasts_the_rest_of_the_centre():
    graph = kp.generate("complete", sizes=[20, 20])
    trace = kp.trace(graph, around=list(graph.ids), around_size=8, containing="b20")
    assert trace.cliques.graph.vertex_count == 8
    assert "b20" in trace.cliques.graph.ids
