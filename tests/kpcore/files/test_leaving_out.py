import pytest

import kpcore as kp
from tests.kpcore.files.small_files import pairs, read

TABLE = "drug,gene\nd1,g1\nd1,g2\nd1,g3\nd2,g1\nd3,g1\nd3,g2\n"


@pytest.mark.parametrize(
    ("options", "left"),
    [
        ({"without": ["d1", "G2"]}, "d2-g1 d3-g1"),
        ({"max_degree": 2}, "d3-g2"),
        ({"max_degree": {"Gene": 2}}, "d1-g2 d1-g3 d3-g2"),
    ],
)
def test_hubs_are_left_out_of_files_and_of_graphs(options, left):
    for graph in (read(TABLE, **options), kp.read(read(TABLE), **options)):
        assert pairs(graph) == left and graph.notes[-1].startswith("Left out")


@pytest.mark.parametrize(
    "options", [{"without": "x"}, {"max_degree": -1}, {"max_degree": {"x": 1}}]
)
def test_refusals(options):
    with pytest.raises(kp.InputError):
        read(TABLE, **options)


def test_limits_on_the_size_of_a_set(save):
    file = save("s.gmt", "one\tna\ta\ntwo\tna\ta\tb\nthree\tna\ta\tb\tc\n")
    assert pairs(kp.build("sets", file, min_set=2, max_set=2)) == "a-two b-two"
    with pytest.raises(kp.InputError, match="1 to 3 members"):
        kp.build("sets", file, min_set=4)
