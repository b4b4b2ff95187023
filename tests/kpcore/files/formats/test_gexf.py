import pytest

from tests.kpcore.files.formats.samples import edges, fragment, members, read

GEXF = """<gexf xmlns="http://gexf.net/1.3"><graph>
<attributes class="node">
  <attribute id="0" title="type" type="string"><default>gene</default></attribute>
</attributes>
<attributes class="edge">{}</attributes>
<nodes>
  <node id="x"/><node id="y"/>
  <node id="a"><attvalues><attvalue for="0" value="drug"/></attvalues></node>
</nodes>
<edges><edge source="a" target="x"/><edge source="a" target="y" {}</edge></edges>
</graph></gexf>"""


def attribute(title, default):
    return (
        f'<attribute id="0" title="{title}" type="float"><default>{default}</default></attribute>'
    )


def values(key, *numbers):
    cells = "".join(f'<attvalue for="{key}" value="{number}"/>' for number in numbers)
    return f"><attvalues>{cells}</attvalues>"


@pytest.mark.parametrize(
    ("declared", "second_edge", "weights"),
    [
        ("", 'weight="5">', ["1.0", "5.0"]),
        ("", ">", [None, None]),
        ("", values("weight", 2, 7, 3), ["1.0", "7.0"]),
        (attribute("weight", 3), 'weight="5">', ["3.0", "5.0"]),
        (attribute("score", 0.5), values(0, 4), ["0.5", "4.0"]),
    ],
)
def test_defaults(declared, second_edge, weights):
    graph = read(GEXF.format(declared, second_edge))
    assert members(graph) == {"gene": {"x", "y"}, "drug": {"a"}}
    assert edges(graph, "weight") == dict(zip(["a-x", "a-y"], weights, strict=True))


def test_edges_are_undirected_unless_it_says_otherwise():
    text = GEXF.format("", 'type="directed">')
    assert fragment(text).unordered
    assert not fragment(text.replace("<graph>", '<graph defaultedgetype="directed">')).unordered
