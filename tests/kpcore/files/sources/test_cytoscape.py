"""Cytoscape's edge table, alone and with its node table."""

import pytest

import kpcore as kp
from tests.kpcore.files.sources.examples import checks, edges_of, pairs


def edge_table(*names, interaction="pp"):
    rows = (f"{interaction},{name},false,{name}\n" for name in names)
    return "interaction,name,selected,shared name\n" + "".join(rows)


TRIANGLE = edge_table("a (pp) b", "b (pp) c", "c (pp) a")


def test_ends_that_overlap_are_an_ordinary_graph(save):
    graph = kp.read(save("edge.csv", TRIANGLE))
    assert (graph.parts, edges_of(graph)) == ((), pairs("a b, b c, c a"))
    assert "--two-mode" in checks(graph)[0]
    assert kp.read(save("edge.csv", TRIANGLE), two_mode=True).parts == ("left", "right")


@pytest.mark.parametrize(
    ("heading", "options", "parts"),
    [("type", {}, 3), ("colour", {}, 0), ("colour", {"part_column": "colour"}, 3)],
)
@pytest.mark.parametrize("name", ["a node.csv", "node.csv"])
def test_the_node_table_gives_parts_and_names(save, name, heading, options, parts):
    nodes = f"SUID,display name,name,{heading}\n1,A,a,x\n2,B,b,y\n3,C,c,z\n"
    graph = kp.read(save("edge.csv", TRIANGLE), save(name, nodes), **options)
    assert (len(graph.parts), list(graph.names), graph.edge_count) == (parts, ["A", "B", "C"], 3)


def test_brackets_in_names(save):
    graph = kp.read(save("edge.csv", edge_table("d (new) 2 (pp) g (x) 1")))
    assert list(graph.ids) == ["d (new) 2", "g (x) 1"]


def test_the_node_table_settles_a_name_whose_interaction_was_edited(save):
    edges = save("edge.csv", edge_table("d (new) 2 (pp) g", interaction="binds"))
    with pytest.raises(kp.InputError, match=r"line 2: .* does not tell its two ends"):
        kp.read(edges)
    nodes = save("node.csv", "name,shared name\nd (new) 2,d\ng,g\n")
    assert kp.read(edges, nodes).part_sizes == {"left": 1, "right": 1}


def test_columns_for_the_ends_come_first(save):
    graph = kp.read(save("edge.csv", "SUID,interaction,name,source,target\n9,pp,a (pp) b,1,2\n"))
    assert edges_of(graph) == pairs("1 2")


def test_a_renamed_edge_keeps_its_ends_in_its_shared_name(save):
    graph = kp.read(save("edge.csv", "interaction,name,shared name\npp,mine,a (pp) b\n"))
    assert edges_of(graph) == pairs("a b")
