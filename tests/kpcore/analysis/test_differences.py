import re

import pytest

import kpcore as kp
from kpcore.analysis.differences import differences
from kpcore.search.tracing.events import Kind


@pytest.mark.parametrize("seed", range(8))
def test_what_is_said_of_a_difference_is_true(seed):
    graph = kp.generate("random", sizes=[4, 4, 4], density=0.4, seed=seed)
    both = [kp.trace(graph, algorithm=name) for name in ("mmce", "immce")]
    tried = [{event.clique for event in each if event.kind == Kind.BRANCH} for each in both]
    found = differences(*both)
    assert found and differences(both[0], both[0]) == []
    for each in found:
        events = [trace[step] for trace, step in zip(both, each.steps, strict=True)]
        side = int(each.words.startswith("MMCE cuts") or "only iMMCE" in each.words)
        trace, node = both[side], both[side].nodes[events[side].node]
        if "cuts" in each.words:
            assert events[1 - side].kind == Kind.PRUNE and events[0].clique == events[1].clique
            inside = trace.events[node.first + 1 : node.last + 1]
        else:
            assert events[side].clique in tried[side] - tried[1 - side]
            inside = [
                event
                for sibling in trace.nodes
                if sibling.parent == node.parent and sibling.vertex >= 0
                if trace[sibling.first].clique not in tried[1 - side]
                for event in trace.events[sibling.first : sibling.last + 1]
            ]
        said = re.search(r"(\d+) node", each.words)
        assert sum(event.kind == Kind.BRANCH for event in inside) == int(said[1] if said else 0)
