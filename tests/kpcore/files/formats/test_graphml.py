import pytest

import kpcore as kp
from tests.kpcore.files.formats.samples import checks, edges, fragment, members, read


def graphml(body, keys="", edgedefault="directed"):
    return f'<graphml>{keys}<graph edgedefault="{edgedefault}">{body}</graph></graphml>'


def key(name, scope, kind="string", default=""):
    return (
        f'<key id="{name}" {scope} attr.name="{name}" attr.type="{kind}">'
        f"<default>{default}</default></key>"
    )


def node(name, **data):
    cells = "".join(f'<data key="{key}">{value}</data>' for key, value in data.items())
    return f'<node id="{name}">{cells}</node>'


def links(*pairs):
    return "".join(f'<edge source="{u}" target="{v}"/>' for u, v in pairs)


@pytest.mark.parametrize("scopes", [('for="node"', 'for="edge"'), ('for="all"',) * 2, ("", "")])
def test_defaults(scopes):
    keys = key("type", scopes[0], default="gene") + key("weight", scopes[1], "double", "2")
    heavy = '<edge source="a" target="y"><data key="weight">5</data></edge>'
    graph = read(graphml(node("a", type="drug") + node("x") + links("ax") + heavy, keys))
    assert members(graph) == {"drug": {"a"}, "gene": {"x", "y"}}
    assert edges(graph, "weight") == {"a-x": "2.0", "a-y": "5.0"}


def test_values_take_their_declared_type():
    body = node("a", type="false") + node("x", type="1") + node("y", type="TRUE") + links("ax")
    graph = read(graphml(body, key("type", 'for="node"', "boolean")))
    assert members(graph) == {"False": {"a"}, "True": {"x", "y"}}


def test_neo4j_labels_give_parts_and_relations():
    graph = read(
        graphml(
            node("a", labels=":Entity:Drug", type="small")
            + '<node id="x" labels=":Gene:Entity"/><edge source="x" target="a" label="BINDS"/>'
        )
    )
    assert members(graph) == {"Drug": {"a"}, "Gene": {"x"}}
    assert (edges(graph, "relation"), checks(graph)) == ({"a-x": "BINDS"}, [])


def test_labels_that_may_not_be_the_parts_are_pointed_out():
    body = node("a", labels=":Drug", type="p") + node("x", labels=":Gene:Target", type="q")
    text = graphml(body + links("ax"), key("labels", "") + key("type", ""))
    (note,) = checks(graph := read(text))
    assert graph.parts == ("p", "q")
    mended = read(text, **note.options)
    assert mended.parts == ("Drug", "Gene:Target")
    assert "--rename-part" in checks(read(graphml(body + links("ax"))))[0]


def test_tinkerpop_labels():
    edge = '<edge source="a" target="x"><data key="labelE">made</data></edge>'
    graph = read(graphml(node("a", labelV="person") + node("x", labelV="tool") + edge))
    assert (graph.parts, edges(graph, "relation")) == (("person", "tool"), {"a-x": "made"})


def test_undirected_edges_keep_their_ends_as_written():
    text = graphml("".join(map(node, "axb")) + links("ax", "bx"), edgedefault="undirected")
    assert fragment(text).unordered
    assert not fragment(text.replace("undirected", "directed")).unordered
    assert members(read(text)) == {"left": {"a", "b"}, "right": {"x"}}


def test_the_order_of_nodes_gives_sides_where_undirected_edges_do_not():
    text = graphml("".join(map(node, "abx")) + links("ax", "xb"), edgedefault="undirected")
    assert members(read(text)) == {"left": {"a", "b"}, "right": {"x"}}


def test_inner_graphs_are_read_and_further_graphs_pointed_out():
    inner = f'<node id="g"><graph>{node("R&D") + node("b") + links(("R&D", "b"))}</graph></node>'
    graph = read(graphml(inner + "</graph><graph>" + node("z")), general=True)
    assert (set(graph.ids), edges(graph)) == ({"g", "R&D", "b"}, {"R&D-b": None})
    assert "2 graphs" in checks(graph)[0]


@pytest.mark.parametrize(
    ("body", "cause"),
    [("<hyperedge/>", "hyperedges"), ("\n<node>", "line 2"), ('<edge source="a"/>', "no id")],
)
def test_refusals(body, cause):
    with pytest.raises(kp.InputError, match=cause):
        read(graphml(body))
