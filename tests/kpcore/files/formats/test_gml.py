import pytest

import kpcore as kp
from tests.kpcore.files.formats.samples import edges, fragment, members, read

GML = """Creator "me" graph [ # a "remark
  node [ id 1 label "x" type gene ]
  node [
    id 0 type "drug" _hidden 1
    label {}
  ]
  edge [ source "0" target 1 weight {} ]
]"""


@pytest.mark.parametrize(
    ("written", "label"),
    [
        ('"two\n\n   lines [ # ]\n"', "two lines [ # ]"),
        ('"a\nb" size 3', "a b"),
        (r'"a \"b\" c"', 'a "b" c'),
        ('"a "b" c"', 'a "b" c'),
        (r'"C:\" size "3"', "C:\\"),
        ('"Sjögren &amp; &#946;&#x3b2; R&D &no; &#9999999;"', "Sjögren & ββ R&D &no; &#9999999;"),
        ("5-HT2A", "5-HT2A"),
        ('"multigraph"', "multigraph"),
    ],
)
def test_strings(written, label):
    assert members(read(GML.format(written, 1))) == {"gene": {"x"}, "drug": {label}}


@pytest.mark.parametrize("number", ["1e-05", "1.E-05", "1.0E-5", ".5", "+3", "-Inf"])
def test_numbers(number):
    assert edges(read(GML.format("a", number)), "weight") == {"a-x": str(float(number))}


def test_edges_are_undirected_unless_it_says_otherwise():
    text = GML.format("a", 1)
    assert fragment(text).unordered
    assert not fragment(text.replace("graph [", "graph [ directed 1")).unordered


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (GML.format('"open', 1), "line 5"),
        (GML.format("a", 1)[:-1], "ends before"),
        (GML.format("a", 1) + "]", "line 8"),
        (GML.format("a", 1).replace("id 1", "id 0"), "two nodes"),
        (GML.format("a", 1).replace("id 1", "id 2"), "not a vertex"),
        ("graph [ " + "a [ " * 5000, "nested"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(kp.InputError, match=cause):
        read(text)
