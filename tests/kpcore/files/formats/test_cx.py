import json

import pytest

import kpcore as kp
from tests.kpcore.files.formats.samples import edges, members, read

FIRST = [
    {"numberVerification": [{"longNumber": 281474976710655}]},
    {"nodeAttributes": [{"po": [1, 2], "n": "type", "v": "gene"}]},
    {"nodes": [{"@id": 0, "n": "a"}, {"@id": 1, "n": "x"}]},
    {
        "edges": [
            {"@id": 0, "s": 0, "t": 1, "i": "binds"},
            {"@id": 1, "s": 2, "t": 0, "i": "blocks"},
        ]
    },
    {"nodes": [{"@id": 2, "n": "y"}]},
    {"nodeAttributes": [{"po": 0, "n": "type", "v": ["drug"], "d": "list_of_string"}]},
    {"edgeAttributes": [{"po": e, "n": "score", "v": v} for e, v in enumerate(["2", "0.5"])]},
]
DECLARED = {
    "nodes": {"name": {"a": "n"}, "type": {"a": "t", "v": "gene"}},
    "edges": {"interaction": {"a": "i", "v": "binds"}, "score": {"d": "double", "v": 0.5}},
}
SECOND = [
    {"CXVersion": "2.0", "hasFragments": True},
    {"attributeDeclarations": [DECLARED]},
    {"nodes": [{"id": 0, "v": {"n": "a", "t": "drug"}}, {"id": 1, "v": {"n": "x"}}]},
    {"edges": [{"id": 0, "s": 0, "t": 1, "v": {"score": 2}}]},
    {"nodes": [{"id": 2, "v": {"n": "y"}}]},
    {"edges": [{"id": 1, "s": 2, "t": 0, "v": {"i": "blocks"}}]},
]


@pytest.mark.parametrize("document", [FIRST, SECOND])
def test_both_versions(document):
    graph = read(json.dumps(document))
    assert members(graph) == {"drug": {"a"}, "gene": {"x", "y"}}
    assert edges(graph, "relation") == {"a-x": "binds", "a-y": "blocks"}
    assert edges(graph, "weight") == {"a-x": "2.0", "a-y": "0.5"}


@pytest.mark.parametrize("document", [FIRST, SECOND])
def test_nodes_of_one_name_stay_apart(document):
    graph = read(json.dumps(document).replace('"y"', '"x"'))
    assert (list(graph.ids), list(graph.names)) == ([*"012"], [*"axx"])


@pytest.mark.parametrize(
    ("piece", "cause"),
    [
        ({"status": [{"success": False, "error": "cut short"}]}, "cut short"),
        ({"edges": [{"s": 0, "t": 9}]}, "'9', which is not a vertex"),
        ({"edges": [{"s": 0}]}, "lacks 't'"),
        ({"nodes": [{"id": 0}]}, "one id"),
        ({"nodes": [3]}, "misshapen"),
    ],
)
def test_refusals(piece, cause):
    with pytest.raises(kp.InputError, match=cause):
        read(json.dumps([*SECOND, piece]))
