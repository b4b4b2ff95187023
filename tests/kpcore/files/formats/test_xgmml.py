from tests.kpcore.files.formats.samples import edges, fragment, members, read

XGMML = """<?xml version="1.0"?>
<!DOCTYPE graph SYSTEM "xgmml.dtd">
<graph xmlns="http://www.cs.rpi.edu/XGMML" xmlns:cy="http://www.cytoscape.org"
       xmlns:xlink="http://www.w3.org/1999/xlink" directed="1">
  <node id="1" label="a">
    <att name="type" value="drug"/><att name="name" value="a"/><att name="label" value="A & B"/>
    <graphics><att name="type" value="ELLIPSE"/></graphics>
  </node>
  <node id="9" label="group"><att><graph>
    <node id="2" label="x"><att name="type" value="gene"/></node>
    <node xlink:href="#3"/>
  </graph></att></node>
  <node id="3" label="y"><att name="type" value="gene"/></node>
  <edge source="1" target="2" weight="2" cy:directed="1">
    <att name="interaction" type="list"><att value="binds"/><att value="blocks"/></att>
  </edge>
  <edge source="3" target="1"><att name="weight" type="real" value="0.5"/></edge>
  <edge source="9" target="1"><att name="__isMetaEdge" type="boolean" value="1"/></edge>
</graph>"""


def test_labels_are_ids_and_groups_give_way_to_their_members():
    graph = read(XGMML)
    assert members(graph) == {"drug": {"a"}, "gene": {"x", "y"}}
    assert list(graph.names) == ["A & B", "x", "y"]
    assert edges(graph, "weight") == {"a-x": "2.0", "a-y": "0.5"}
    assert edges(graph, "relation")["a-x"] == "binds|blocks"


def test_nodes_of_one_label_stay_apart():
    graph = read(XGMML.replace('"y"', '"x"'))
    assert (list(graph.ids), list(graph.names)) == ([*"123"], [*"axx"])


def test_direction():
    assert not fragment(XGMML).unordered
    assert fragment(XGMML.replace('cy:directed="1"', 'cy:directed="0"')).unordered
    assert fragment(XGMML.replace(' directed="1"', "")).unordered
