from itertools import product

import numpy as np
import pytest

import kpcore as kp
from kpcore.analysis.leads import products
from kpcore.analysis.leads.signs import Setting
from kpcore.files.raw.content import Source
from kpcore.model.arrays import pair_keys
from kpcore.model.origin import Origin
from kpcore.model.query import Query
from kpcore.output.saved_workspace import SavedWorkspace, open_workspace, workspace_bytes
from tests import oracle
from tests.kpcore.analysis.planted import planted

SQUARE = "drug,gene,weight\nd1,g1,1\nd1,g2,1\nd2,g1,1\nd3,g1,1\nd3,g2,0.1\n"


def pairs(frame):
    return list(zip(frame.iloc[:, 0], frame.iloc[:, 1], strict=True))


@pytest.mark.parametrize("cells", [500, 10**9])
def test_paths_and_cliques_are_counted_rightly_in_blocks_of_any_size(cells, monkeypatch):
    monkeypatch.setattr(products, "BLOCK_CELLS", cells)
    graph = kp.generate("random", sizes=[130, 140, 20], density=[0.2, 0.2, 0.3], seed=1)
    a, b, c = (graph.between(*pair).toarray().astype(float) for pair in ((0, 1), (0, 2), (2, 1)))
    setting = Setting(graph, "A,B")
    signs = setting.signs(setting.edges)
    paths = a @ (a / np.sqrt(np.outer(a.sum(1), a.sum(0)))).T @ a
    joined = np.einsum("ur,wr,wv,rv->uv", b, b, a, c)
    rows, columns = np.nonzero(a == 0)
    everything = signs.around(np.arange(100), np.arange(140))
    assert everything.keys.tolist() == pair_keys(rows, columns).tolist()
    assert np.allclose(everything.signs[:, 0], paths[rows, columns], rtol=1e-4)
    assert np.allclose(everything.signs[:, -2], joined[rows, columns])
    best = np.sort(signs.strongest(50).signs[:, 0])[-50:]
    assert np.allclose(best, np.sort(paths[rows, columns])[-50:], rtol=1e-4)


@pytest.mark.slow
def test_the_missing_edges_of_planted_groups_come_first():
    graph, groups = planted(3, seed=1)
    frame = kp.leads(graph, between=("C", "B"), top=30)
    assert list(frame.columns[:2]) == ["C", "B"] and frame["score"].is_monotonic_decreasing
    assert not oracle.edge_set(graph) & set(map(frozenset, pairs(frame)))
    assert sum(any(set(pair) <= group for group in groups) for pair in pairs(frame)) >= 27
    for chosen in pairs(frame)[0]:
        own = kp.leads(graph, between=("C", "B"), containing=[chosen], top=5)
        assert pairs(own)[0] == pairs(frame)[0] and all(chosen in pair for pair in pairs(own))


def test_hetionet(hetionet):
    hits = kp.backtest(hetionet, between=("compound", "disease"), splits=10)["hits"]
    assert hits[0] >= 19 and hits[0] > hits[1] > hits[2]


def test_hidden_edges_do_not_leak_through_those_that_follow_from_them():
    rng = np.random.default_rng(0)
    lines = (
        "".join(
            f"{name}{n}\tna\t" + "\t".join(f"g{g}" for g in rng.choice(400, 6)) + "\n"
            for n in range(200)
        )
        for name in "st"
    )
    graph = kp.build(
        "sets", *(Source(f"{n}.gmt", text.encode()) for n, text in zip("st", lines, strict=True))
    )
    frame = kp.backtest(graph, between=("element", "s"))
    assert frame["hits"][0] <= 3 and "better" in frame.attrs["verdict"]


def test_an_edge_that_a_filter_removed_is_no_lead():
    whole = kp.read(Source("t.csv", SQUARE.encode()))
    strong = kp.read(whole, min_weight=0.5)
    saved = workspace_bytes(SavedWorkspace(strong, Origin("Mine"), Query()))
    for graph in (
        kp.read(Source("t.csv", SQUARE.encode()), min_weight=0.5),
        strong,
        kp.read(strong, parts="gene,drug"),
        open_workspace("w.kpx", saved).graph,
    ):
        frame = kp.leads(graph, "drug,gene")
        assert pairs(frame) == [("d2", "g2")]
    assert frame["reason"][0] == "d2 resembles d1, which is linked to g2: they share g1."
    assert kp.leads(kp.read(strong, without="d2"), "drug,gene").empty


def test_a_chain_gets_leads_between_its_ends(save):
    files = (
        save("a.csv", "drug,gene\nd1,g1\nd1,g2\nd2,g2\n"),
        save("b.csv", "gene,disease\ng1,x\ng2,x\n"),
    )
    frame = kp.leads(kp.read(*files, chain=True), "drug,disease")
    assert pairs(frame) == list(product(["d1", "d2"], "x"))
    assert frame["reason"][0] == "Both are linked to g1 and g2."


def test_refusals():
    graph = kp.sample("bitclq")
    for call, words in (
        (lambda: kp.leads(kp.read(graph, general=True), "a,b"), "ordinary graph"),
        (lambda: kp.leads(graph, "1,1"), "two different parts"),
        (lambda: kp.leads(graph, "1,2", containing="9"), "is in 3"),
        (lambda: kp.backtest(graph, "1,2"), "have only"),
    ):
        with pytest.raises(kp.InputError, match=words):
            call()
