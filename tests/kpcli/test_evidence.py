"""Surprise, modules, leads and lists on the command line."""

import io

import pandas as pd
import pytest

import kpcore as kp
from tests.kpcore.analysis.planted import planted


@pytest.fixture
def graph(tmp_path):
    kp.write(planted(2, seed=1, groups=2)[0], tmp_path / "g.tsv")
    return kp.read(tmp_path / "g.tsv")


def table(text):
    return pd.read_csv(io.StringIO(text), sep="\t")


def test_the_most_surprising_and_the_shuffles(kpx, graph):
    scores = sorted(kp.surprise(kp.find(graph)), reverse=True)
    out, err = kpx("find", "g.tsv", "--sort", "surprise", "--top", 7)
    assert table(out)["surprise"].tolist() == scores[:7] and "are beyond chance" in err
    assert table(kpx("find", "g.tsv", "--shuffles", 4)[0])["p"][0] == 0.2
    assert "give one of them" in kpx("find", "g.tsv", "--count", "--top", 1, status=2)[1]


def test_modules_whole_partial_and_against_a_list(kpx, graph):
    themes = kp.modules(kp.find(graph))
    written = table(kpx("modules", "g.tsv")[0])
    assert written.iloc[:, :-2].equals(themes.to_frame().iloc[:, :-2])
    assert "partial" in kpx("modules", "g.tsv", "--limit", 1500, "--format", "gmt", status=3)[0]
    out, err = kpx("modules", "g.tsv", "--match", ",".join([*themes[1]["B"], "zz"]))
    assert table(out)["module"][0] == 2 and "Nothing matched 'zz'" in err


def test_leads_and_their_backtest(kpx, graph):
    out, err = kpx("leads", "g.tsv", "--between", "B,A", "--top", 5)
    assert table(out)["B"].tolist() == kp.leads(graph, "B,A", top=5)["B"].tolist()
    assert "hypothesis" in err
    assert "degree alone" in kpx("leads", "g.tsv", "--backtest")[1]
    assert "plain table" in kpx("leads", "g.tsv", "-o", "x.gmt", status=2)[1]


def test_a_hub_is_pointed_out_with_the_way_past_it(kpx, save):
    save("t.csv", "drug,gene\n" + "".join(f"hub,g{n}\nd{n},g{n}\n" for n in range(40)))
    assert (
        "hub is in 41 of the 41 cliques. To see past it, add --without hub"
        in kpx("find", "t.csv")[1]
    )
    out, err = kpx("find", "t.csv", "--without", "hub")
    assert "hub" not in out and "--without" not in err
