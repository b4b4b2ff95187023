"""Recognising set-intersection graphs."""

from itertools import product

from hypothesis import given, settings

from kpcore.model.set_intersection import recognise
from tests import oracle


@settings(max_examples=150)
@given(oracle.graphs(parts=(2, 4), size=3))
def test_recognition_agrees_with_the_definition(graph):
    near = [set(graph.neighbours(v).tolist()) for v in range(graph.vertex_count)]

    def fits(part):
        elements = set(range(*graph.starts[part : part + 2]))
        rest = [v for v in range(graph.vertex_count) if v not in elements]
        return all(
            (v in near[u]) == bool(near[u] & near[v] & elements)
            for u, v in product(rest, rest)
            if graph.part_of[u] != graph.part_of[v]
        )

    assert recognise(graph).elements == next(filter(fits, range(len(graph.parts))), None)
