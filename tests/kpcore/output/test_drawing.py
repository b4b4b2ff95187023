"""What the pictures say. Where their labels fall is tested in a browser."""

from xml.etree import ElementTree as ET

import pytest
from hypothesis import given
from hypothesis import strategies as st

import kpcore as kp
from kpcore.output.pictures.measure import printable, width, wrapped
from tests.kpcore.files.small_files import read

TABLE = "drug,gene,relation\nd1,g1,binds\nd1,g2,blocks\nd2,g1,binds\nd3,g1,binds\n"
GROUP = {"drug": ("d1", "d2"), "gene": ("g1", "g2")}


def words(picture, tag="text"):
    return [
        each.text
        for each in ET.fromstring(picture.svg()).iter(f"{{http://www.w3.org/2000/svg}}{tag}")
    ]


@given(st.text(max_size=120), st.integers(20, 300))
def test_wrapping_loses_nothing_and_fits(name, room):
    lines = wrapped(name, room)
    assert "".join(lines).replace(" ", "") == printable(name).replace(" ", "")
    assert all(width(line) <= room for line in lines)


def test_each_view_shows_what_is_missing():
    graph = read(TABLE)
    assert "3 of 4 edges" in words(kp.draw(graph, GROUP))
    assert {"binds", "blocks", "no edge", "d3"} <= set(words(kp.draw(graph, GROUP, "matrix")))
    assert "d2 – g2\nno edge" in words(kp.draw(graph, GROUP, "network"), "title")


def test_a_long_part_keeps_its_most_specific_members():
    graph = read("drug,gene\n" + "".join(f"d,g{n}\n" for n in range(9)) + "e,g0\ne,g1\n")
    (clique,) = kp.find(graph, lb={"gene": 3})
    shown = words(kp.draw(graph, clique, most=7))
    assert "and 2 more" in shown and "g8" in shown and "g0" not in shown


def test_files_and_refusals(tmp_path):
    graph = read(TABLE)
    partial = kp.find(graph, limit=1)
    kp.draw(graph, partial).save(tmp_path / "f.svg")
    assert "partial" in (tmp_path / "f.svg").read_text("utf-8")
    for call, cause in (
        (lambda: kp.draw(graph, {"drug": ["x"]}), "No vertex in drug"),
        (lambda: kp.draw(graph, GROUP, "map"), "of modules"),
        (lambda: kp.draw(graph, []), "1 to 8"),
        (lambda: kp.draw(graph, GROUP).save(tmp_path / "f.pdf"), "should end in"),
    ):
        with pytest.raises(kp.InputError, match=cause):
            call()
