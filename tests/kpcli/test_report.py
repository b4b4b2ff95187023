"""`kpx report`: what the page says."""

import hashlib
import html
import json
import re

import pytest

import kpcore as kp
from kpcore.model.origin import Origin
from kpcore.output.report import document
from kpcore.output.report.provenance import Provenance
from tests.kpcore.analysis.planted import planted


@pytest.fixture
def report(kpx, tmp_path):
    def run(*arguments, status=0):
        kpx("report", *arguments, "-o", "r.html", status=status)
        return (tmp_path / "r.html").read_text("utf-8")

    return run


@pytest.fixture
def graph(tmp_path):
    kp.write(planted(2, seed=1, groups=2)[0], tmp_path / "g.tsv")
    return kp.read(tmp_path / "g.tsv")


def words(page, tag="body"):
    inside = " ".join(re.findall(rf"<{tag}\b.*?</{tag}>", page, re.DOTALL))
    inside = re.sub(r"<(script|svg).*?</\1>|<[^>]*>", "", inside, flags=re.DOTALL)
    return " ".join(html.unescape(inside).split())


def tabled(page):
    table = json.loads(re.search('type="application/json">(.*?)</script>', page)[1])
    return [(row[0], {table["vertices"][at][2] for at in row[2:]}) for row in table["cliques"]]


def test_hetionet_with_no_options(report, data):
    files = [data / "hetionet" / name for name in ("nodes.tsv", "edges.tsv")]
    page = report(*files)
    assert "72 of 1,112 cliques are beyond chance, in 14 modules" in words(page, "header")
    assert "migraine" in words(page, "h3") and "type 2 diabetes" in words(page, "h3")
    assert all(hashlib.sha256(file.read_bytes()).hexdigest() in page for file in files)
    assert "Ranking by degree alone" in page and len(tabled(page)) == 1112


def test_it_agrees_with_the_library(report, graph):
    found = kp.find(graph, lb=2)
    mine = ",".join(kp.modules(found, 0.8)[1]["B"])
    options = ["--lb", 2, "--density", 0.8, "--between", "B,A", "--shuffles", 4, "--match", mine]
    page = report("g.tsv", *options)
    rows = tabled(page)
    assert [score for score, _ in rows] == pytest.approx(
        sorted(kp.surprise(found))[::-1], abs=0.006
    )
    assert sorted(sorted(ids) for _, ids in rows) == sorted(sorted(c["A"] + c["B"]) for c in found)
    assert page.count("<article") == len(kp.modules(found, 0.8))
    assert kp.leads(graph, "B,A", top=1)["reason"][0] in words(page)
    assert kp.backtest(graph, "B,A", splits=5).attrs["verdict"] in words(page)
    assert "The shuffle test" in page and "Where the list falls" in page
    assert words(page, "pre") == f"kpx report g.tsv {' '.join(map(str, options))} -o r.html"
    assert "partial" not in words(page) and 'id="cut"' not in page


def test_partial_and_empty_results_say_so_on_top(report):
    top = words(report("sample:southern-women", "--limit", 5, status=3), "header")
    assert top.startswith("This result is partial: the limit was reached")
    top = words(report("sample:southern-women", "--lb", 9, "--match", "E1"), "header")
    assert top.startswith("No clique was found. The lower bound is too high")


def test_an_ordinary_graph_has_cliques_drawn_and_no_leads(report):
    page = report("sample:southern-women", "--general", "--max-degree", 12, "--match", "E1")
    assert page.count("<article") == page.count("<figure><svg") == 6
    assert 'id="leads"' not in page and 'id="map"' not in page
    assert "narrowed to vertices with at most 12 edges" in words(page)


def test_every_note_is_there(report, save):
    path = save("t.csv", "drug,gene\naspirin,TP53\nAspirin,EGFR\nstatin,1-Mar\n")
    notes = kp.read(path).notes
    assert any(note.startswith("Check: ") for note in notes)
    page = words(report(path))
    assert all(note in page for note in notes)


def test_the_table_is_cut_to_fit_and_says_so(graph, monkeypatch):
    themes, provenance = kp.modules(kp.find(graph)), Provenance(Origin("g"), {}, [])
    whole = document.report_page(themes, provenance, None)
    monkeypatch.setattr(document, "MOST_BYTES", len(whole) - 5000)
    cut = document.report_page(themes, provenance, None)
    kept = tabled(cut.decode())
    assert len(cut) <= len(whole) - 5000 and kept == tabled(whole.decode())[: len(kept)] != []
    assert f"cut to the {len(kept):,} most surprising" in words(cut.decode())


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("-o r.pdf", "with .html"),
        ("-o r.html --between woman,cat", "no part 'cat'"),
        ("-o r.html --general --between a,b", "ordinary graph has none"),
    ],
)
def test_bad_options_leave_no_file(kpx, tmp_path, options, said):
    assert said in kpx("report", "sample:southern-women", *options.split(), status=2)[1]
    assert not list(tmp_path.iterdir())
