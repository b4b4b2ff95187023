"""`write` and `load_workspace`."""

import os

import pandas as pd
import pytest

import kpcore as kp
from kpcore.output.exports.clique_formats import SINKS
from tests.conftest import ROOT
from tests.kpcli.conftest import kpx  # noqa: F401 - a fixture
from tests.kpcore.analysis.planted import planted
from tests.oracle import listing

FIXTURES = ROOT / "tests" / "fixtures"


@pytest.fixture(scope="module")
def found():
    return kp.find(planted(3, seed=1)[0])


@pytest.mark.parametrize("format", SINKS)
@pytest.mark.parametrize("gather", [lambda found: found[:40], kp.modules])
def test_every_format_holds_the_members(found, gather, format, tmp_path):
    groups, path = gather(found), tmp_path / f"groups.{format}"
    kp.write(groups, path)
    if format == "xlsx":
        text = pd.read_excel(path, engine="calamine").to_csv()
    elif format == "parquet":
        text = pd.read_parquet(path).to_json()
    else:
        text = path.read_text("utf-8")
    assert len(groups) > 2
    assert all(label in text for group in groups for ids in group.values() for label in ids)


@pytest.mark.parametrize("command", ["find", "modules"])
def test_the_file_is_that_of_the_command(found, command, kpx, tmp_path):  # noqa: F811
    kp.write(found.graph, tmp_path / "graph.json")
    again = kp.find(kp.read(tmp_path / "graph.json"))
    kp.write(again if command == "find" else kp.modules(again), tmp_path / "ours.csv", names=True)
    kpx(command, "graph.json", "--names", "-o", "theirs.csv")
    assert (tmp_path / "ours.csv").read_bytes() == (tmp_path / "theirs.csv").read_bytes()


def test_a_partial_result_says_so(found, tmp_path):
    kp.write(kp.find(found.graph, limit=1), tmp_path / "some", format="csv")
    assert "partial" in pd.read_csv(tmp_path / "some").result[0]


def test_what_cannot_be_written_leaves_no_file(found, tmp_path):
    for what, name, options, words in (
        (kp.find(found.graph, count=True), "a.tsv", {}, "counted or streamed"),
        (found, "a.pdf", {}, "which format"),
        (found, "a.tsv", {"nodes": "b.tsv"}, "Only a graph"),
        (found[0], "a.tsv", {}, r"found\[:1\]"),
    ):
        with pytest.raises(kp.InputError, match=words):
            kp.write(what, tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")  # noqa: PTH110
@pytest.mark.parametrize("format", SINKS)
def test_a_full_disk(found, format):
    with pytest.raises(kp.InputError, match="No space left"):
        kp.write(found, "/dev/full", format=format)


def test_a_released_workspace_opens_with_its_stars():
    saved = kp.load_workspace(FIXTURES / "workspace-v1.kpx")
    assert listing(saved.found) == listing(kp.find(saved.graph))
    assert [(star.clique, star.note) for star in saved.stars] == [
        ({"1": ("1",), "2": ("5",), "3": ("9",)}, "the small one")
    ]


def test_another_file_is_no_workspace():
    with pytest.raises(kp.InputError, match="not a saved workspace"):
        kp.load_workspace(FIXTURES / "trace-v1.json")
