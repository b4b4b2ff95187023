import math

import numpy as np
import pandas as pd
import pytest
import xlsxwriter
from scipy.stats import false_discovery_control

import kpcore as kp
from kpcore.files.raw.content import Source

NODES = "id,name,part\n" + "".join(f"Gene::{n},G{n},gene\n" for n in range(1, 13))
NODES += 'a,"Pain, type 2",disease\nb,Flu,disease\n'
EDGES = "source,target\n" + "".join(f"{'ab'[n > 3]},Gene::{n}\n" for n in range(1, 13))


@pytest.fixture(scope="module")
def found():
    return kp.find(kp.read(Source("n.csv", NODES.encode()), Source("e.csv", EDGES.encode())))


def test_p_and_q_are_their_definitions():
    found = kp.find(kp.sample("southern-women"))
    women = found.graph.ids[:18]
    lists = {"one": set(women[:5]), "two": set(women[11:15])}
    p = {}
    for number, clique in enumerate(found, 1):
        for name, members in lists.items():
            n, m, k = len(clique["woman"]), len(members), len(members & set(clique["woman"]))
            ways = sum(math.comb(m, i) * math.comb(18 - m, n - i) for i in range(k, n + 1))
            p[number, name] = ways / math.comb(18, n), k
    q = dict(zip(p, false_discovery_control([value for value, _ in p.values()]), strict=True))
    hits = kp.match(found, lists)
    keys = list(zip(hits["clique"], hits["list"], strict=True))
    assert set(keys) == {key for key, (_, overlap) in p.items() if overlap}
    assert np.allclose(hits[["p", "overlap", "q"]], [(*p[key], q[key]) for key in keys])
    assert hits["p"].is_monotonic_increasing


@pytest.mark.parametrize(
    "entries",
    [
        ["G1", "g2", "Gene::3"],
        pd.Series([1, 2, None, 3]),
        "G1, G2; G3",
        "G1 G2\r\n\r\nG3\n",
        "['G1', 'G2', 'G3']",
        "G1,7,0.5\nG2,8,1e-3\nG3,9,NA\n",
        Source("l.txt", "G1\nG2\nG3".encode("utf-16")),
        Source("l.gmt", b"mine\tna\tG1\tG2\tG3\n"),
    ],
)
def test_a_list_however_it_is_written(found, entries):
    hits = kp.match(found, entries)
    assert (hits["shared"].tolist(), hits.attrs["unmatched"]) == ([("G1", "G2", "G3")], [])


def test_measurements_under_a_title_are_no_entrez_ids(found):
    hits = kp.match(found, "Results\n\ngene,rank\n,-\nG1,7\nG2,8*\nG3,9\nTotal,12\n")
    assert hits["shared"].tolist() == [("G1", "G2", "G3")]


def test_a_workbook_and_what_matched_nothing(found, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "l.xlsx") as book:
        book.add_worksheet().write_column(0, 0, ["symbol", "G1", "type 2 diabetes", 3])
    hits = kp.match(found, tmp_path / "l.xlsx")
    assert hits["shared"].tolist() == [("G1", "G3")]
    assert hits.attrs["unmatched"] == ["symbol", "type 2 diabetes"]
    assert kp.match(found, "pain, type 2").attrs["part"] == "disease"


@pytest.mark.parametrize(
    ("entries", "words"),
    [([], "empty"), (["x"], "look like"), (["G1", "Flu"], "equally well"), ("no.gmt", "no.gmt")],
)
def test_refusals(found, entries, words):
    with pytest.raises(kp.InputError, match=words):
        kp.match(found, entries)


def test_hetionet(hetionet):
    hits = kp.match(kp.modules(kp.find(hetionet)), ["HTR1A", "HTR1B", "HTR1D"])
    assert (hits["name"][0], hits["overlap"][0]) == ("migraine", 3)
