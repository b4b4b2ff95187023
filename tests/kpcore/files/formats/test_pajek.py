import pytest

import kpcore as kp
from tests.kpcore.files.formats.samples import checks, edges, members, read

NETWORK = '*Network club\n*Description "Who\nknows whom"\n*Vertices 3\n1 "a"\n2 "b"\n3 "x"\n'
EDGES = "*Edges\n1 3\n2 3 1 [1-4]\n"
LISTS = (
    "*Partition role\n*Vertices 3\n2\n2\n1\n*Vector age\n*Vertices 3\n0.5\n1\n2\n"
    "*Partition of others\n*Vertices 2\n1\n2\n*Permutation p\n*Vertices 3\n3\n1\n2\n*Cluster c\n1\n"
)


@pytest.mark.parametrize(
    "text", [NETWORK + EDGES + LISTS, LISTS + NETWORK + EDGES, NETWORK + LISTS + EDGES]
)
def test_partitions_and_vectors_are_attributes_and_can_be_parts(text):
    graph = read(text)
    assert (graph.parts, list(graph.ids), set(edges(graph))) == ((), [*"abx"], {"a-x", "b-x"})
    assert {key: list(values) for key, values in graph.vertex_data.items()} == {
        "role": ["2", "2", "1"],
        "age": ["0.5", "1", "2"],
    }
    (note,) = checks(graph)
    assert members(read(text, **note.options)) == {"2": {"a", "b"}, "1": {"x"}}


def test_relations():
    text = NETWORK + (
        '*Arcs :1 "works with"\n*Arcs :2 "likes"\n1 2\n*Arcs\n1: 1 2\n3: 2 3\n'
        '*Matrix :4 "owes"\n0 0 1\n0 0 0\n0 0 0\n'
    )
    assert edges(read(text), "relation") == {"a-b": "likes|works with", "b-x": "3", "a-x": "owes"}


def test_the_networks_of_a_project_stay_apart():
    text = (
        NETWORK
        + EDGES
        + LISTS.replace("2\n2", "1\n1")
        + "*Network pair\n*Vertices 2 1\n*Arcs\n1 2\n"
    )
    graph = read(text)
    assert set(edges(graph)) == {"a-x", "b-x"}
    (note,) = checks(graph)
    assert members(read(text, **note.options)) == {"rows": {"1"}, "columns": {"2"}}


def test_an_unknown_section_is_pointed_out():
    assert "'*edgs'" in checks(read(NETWORK + EDGES + "*Edgs\n1 2\n"))[0]


def test_a_partition_alone_is_no_network():
    with pytest.raises(kp.InputError, match="needs a network"):
        read(LISTS)


@pytest.mark.parametrize("cells", ["0 1", "0 0 1\n0 0 0\n1 0 0"])
def test_a_two_mode_matrix_may_be_oblong_or_square(cells):
    assert set(edges(read("*Vertices 3 1\n*Matrix\n" + cells))) == {"1-3"}
