"""An empty result comes with advice."""

import pytest

import kpcore as kp
from kpcore.analysis.why_empty import why_empty
from kpcore.search.find import query_for


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({"lb": 4}, "has 3 vertices"),
        ({"lb": 2}, "lower bound of 1 gives"),
        ({"containing": ["3", "4"]}, "No edge joins 3 and 4"),
        ({"containing": ["7"]}, "No clique holds 7"),
        ({"min_size": 5}, "size and edges"),
    ],
)
def test_an_empty_result_is_explained(options, advice):
    graph = kp.sample("bitclq")
    assert not kp.find(graph, **options)
    assert advice in why_empty(graph, query_for(**options))
