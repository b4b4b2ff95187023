"""Generators, builders, the editor and the downloaded sample."""

import http.server
import threading
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import kpcore as kp
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.inputs.builders.correlation import edge_counts, load_profiles
from kpcore.model import editing
from kpcore.model.set_intersection import recognise
from tests import oracle
from tests.oracle import content, digest, edge_set


def test_random_graphs_are_seeded_and_have_their_densities():
    options = {"sizes": [200, 300, 100], "density": [0.1, 0.5, 0.02]}
    graph = kp.generate("random", **options, seed=4)
    assert (
        edge_set(graph)
        == edge_set(kp.generate("random", **options, seed=4))
        != edge_set(kp.generate("random", **options, seed=5))
    )
    for count, trials, chance in zip(
        graph.pair_edges.values(), (60_000, 20_000, 30_000), options["density"], strict=True
    ):
        assert stats.binomtest(count, trials, chance).pvalue > 0.001


def test_a_planted_clique_is_the_maximum():
    graph = kp.generate("random", sizes=[40, 40, 40], density=0.1, plant=[[5, 6, 7]])
    assert (
        kp.find(graph, "maximum").vertices(0).tolist()
        == np.flatnonzero(graph.vertex_data["planted"] == "1").tolist()
    )


@settings(max_examples=40)
@given(
    st.lists(st.permutations("abcde").map(lambda names: names[:3]), min_size=1, max_size=5),
    st.integers(3, 4),
)
def test_the_maximum_is_4m_exactly_when_the_clauses_can_be_satisfied(clauses, k):
    solvable = any(
        all(len(set(clause) & set(true)) == 1 for clause in clauses)
        for size in range(6)
        for true in combinations("abcde", size)
    )
    assert (
        kp.find(kp.generate("sat", clauses=clauses, k=k), "maximum", limit=1).largest
        == 4 * len(clauses) + k - 3
    ) == solvable


def test_assignment_tuples_are_adjacent_when_they_differ_everywhere():
    graph = kp.generate("assignment", n=5, d=3, m=8, seed=2)
    apart = {
        frozenset(pair)
        for pair in combinations(graph.ids, 2)
        if all(map(str.__ne__, *(label.split("-") for label in pair)))
    }
    assert (edge_set(graph), len(set(graph.ids))) == (apart, 40)
    assert (np.diff(graph.vertex_data["cost"].astype(float).reshape(5, 8)) > 0).all()
    larger = kp.generate("assignment", n=20, d=4, m=28)
    assert larger.edge_count / (560 * 559 / 2) == pytest.approx(
        0.82, abs=0.01
    )  # the paper's Table 3


@pytest.mark.parametrize("index", range(2))
def test_gene_sets(data, answers, index):
    right = answers["sets"][index]
    graph = kp.build("sets", *(data / name for name in right["input"]))
    elements, *sets = graph.part_sizes.values()
    found = kp.find(graph, count=True)
    assert (elements, sorted(sets), graph.edge_count, found.count, found.largest) == tuple(
        right[key] for key in ("elements", "sets", "edges", "count", "largest")
    )
    assert recognise(graph).elements == 0


def test_sets_from_a_table_equal_sets_from_gmt(save):
    other = save("b.gmt", "# comment\nu\t\tB\tC\n")
    from_gmt = kp.build("sets", save("a.gmt", "s\tabout\tA\tB,1.0\t\nt\t\tC\ns\t\tD\n"), other)
    assert content(from_gmt) == content(
        kp.build("sets", other, save("a.csv", "gene,term\nA,s\nB,s\nC,t\nD,s\n"))
    )
    assert from_gmt.edge_count == 8


@settings(max_examples=150)
@given(oracle.graphs(parts=(2, 4), size=3))
def test_recognition_agrees_with_the_definition(graph):
    near = [set(graph.neighbours(v).tolist()) for v in range(graph.vertex_count)]

    def fits(part):
        elements = set(range(*graph.starts[part : part + 2]))
        rest = [v for v in range(graph.vertex_count) if v not in elements]
        return all(
            (v in near[u]) == bool(near[u] & near[v] & elements)
            for u, v in product(rest, rest)
            if graph.part_of[u] != graph.part_of[v]
        )

    assert recognise(graph).elements == next(filter(fits, range(len(graph.parts))), None)


@pytest.mark.parametrize("index", range(2))
def test_records(data, answers, index):
    right = answers["records"][index]
    graph = kp.build("records", data / right["input"][0], min_rows=right["min_rows"])
    found = kp.find(graph, min_parts=right["min_parts"])
    assert (graph.vertex_count, graph.edge_count, len(found), found.largest) == tuple(
        right[key] for key in ("vertices", "edges", "count", "largest")
    )


@pytest.mark.parametrize("index", range(3))
def test_correlation(data, answers, index):
    right = answers["correlation"][index]
    graph = kp.build("correlation", data / right["input"][0], threshold=right["threshold"])
    found = kp.find(graph, "maximum")
    assert (graph.edge_count, len(found.essential)) == (right["edges"], right["essential"])
    assert {"vertices": found.largest, "count": len(found), "digest": digest(found)} == right[
        "maximum"
    ]


def expression(name, values, order=range(10)):
    rows = [["probe", *(f"s{column}" for column in order)]] + [
        [f"{name}{row}", *(str(line[column]) for column in order)]
        for row, line in enumerate(values)
    ]
    return Source(f"{name}.csv", "\n".join(map(",".join, rows)).encode())


def test_missing_values_are_judged_by_p_value_and_tables_become_parts():
    random = np.random.default_rng(1)
    values = random.normal(size=(40, 10)) + random.normal(size=10)
    values[random.random(values.shape) < 0.15] = np.nan
    right = set()
    for u, v in combinations(range(40), 2):
        both = ~np.isnan(values[u] + values[v])
        test = stats.pearsonr(values[u, both], values[v, both])
        if test.statistic > 0 and test.pvalue <= 0.02:
            right.add((u, v))
    graph = kp.build("correlation", expression("a", values), p_value=0.02)
    assert set(zip(*graph.edges, strict=True)) == right != set()
    assert "fewer than 12" in " ".join(graph.notes)
    split = kp.build(
        "correlation",
        expression("a", values[:15]),
        expression("b", values[15:], range(9, -1, -1)),
        p_value=0.02,
    )
    assert set(zip(*split.edges, strict=True)) == {(u, v) for u, v in right if u < 15 <= v}
    counts = edge_counts(load_profiles([expression("a", values)], ReadOptions()))
    assert counts[0.7] == kp.build("correlation", expression("a", values), threshold=0.7).edge_count


def test_edits_change_only_what_they_name():
    graph = kp.sample("bitclq")
    grown = editing.add_vertex(graph, 0)
    joined = editing.toggle_edge(grown, grown.vertex("10"), grown.vertex("7"))
    assert edge_set(joined) == edge_set(graph) | {frozenset({"10", "7"})}
    assert edge_set(editing.toggle_edge(graph, 3, 0)) == edge_set(graph) - {frozenset({"1", "4"})}
    assert content(editing.remove_vertex(joined, joined.vertex("10"))) == content(graph)
    with pytest.raises(kp.InputError, match="different parts"):
        editing.toggle_edge(graph, 0, 1)


@pytest.fixture
def mirror(data, tmp_path, monkeypatch):
    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            body = (data / "hetionet_download" / self.path[1:]).read_bytes()
            self.send_response(404 if server.fault == "gone" else 200)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(
                {"cut": body[:1000], "altered": b"x" + body[1:]}.get(server.fault, body)
            )

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.fault = None
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setenv("KPX_HETIONET_URL", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("KPX_CACHE", str(tmp_path))
        yield server
        server.shutdown()


def test_hetionet_is_downloaded_once(mirror, data, answers):
    shares = []
    graph = kp.sample("hetionet", progress=shares.append)
    assert content(graph) == content(oracle.read_entry(data, answers["graphs"]["hetionet"]))
    assert shares[0] < 0.1 < shares[-1] == 1
    mirror.fault = "gone"
    assert content(kp.sample("hetionet")) == content(graph)


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("cut", "broke off"),
        ("altered", "wrong checksum"),
        ("gone", "refused"),
        ("offline", "offline"),
    ],
)
def test_a_failed_download_says_why_and_leaves_nothing(mirror, tmp_path, fault, message):
    mirror.fault = fault
    if fault == "offline":
        mirror.shutdown()
        mirror.server_close()
    with pytest.raises(kp.InputError, match=message):
        kp.sample("hetionet")
    assert not list(tmp_path.iterdir())
