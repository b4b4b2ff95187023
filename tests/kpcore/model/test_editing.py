"""Edits give a new graph."""

import pytest

import kpcore as kp
from kpcore.model import editing
from tests.oracle import content, edge_set


def test_edits_change_only_what_they_name():
    graph = kp.sample("bitclq")
    grown = editing.add_vertex(graph, 0)
    joined = editing.toggle_edge(grown, grown.vertex("10"), grown.vertex("7"))
    assert edge_set(joined) == edge_set(graph) | {frozenset({"10", "7"})}
    assert edge_set(editing.toggle_edge(graph, 3, 0)) == edge_set(graph) - {frozenset({"1", "4"})}
    assert content(editing.remove_vertex(joined, joined.vertex("10"))) == content(graph)
    with pytest.raises(kp.InputError, match="different parts"):
        editing.toggle_edge(graph, 0, 1)
