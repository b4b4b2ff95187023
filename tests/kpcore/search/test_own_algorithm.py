"""A function of one's own, in `find`, `trace` and `check`."""

import pytest
from hypothesis import given, settings

import kpcore as kp
from kpcore.search import checking
from tests.oracle import expected, graphs, listing


def mine(G, see):
    def extend(C, M, X):
        if G.parts_missing_from(C | M):
            see("prune", why="a part is out of reach")
            return
        if not M and not X:
            see.report(C)
        for v in G.members(M):
            with see.branch(v=v, C=C | 1 << v, M=M & G.NP[v], X=X & G.NP[v]) as child:
                extend(*child)
            M, X = M & ~(1 << v), X | 1 << v
            see("exclude", v=v, M=M, X=X)

    extend(0, G.V, 0)


def forgets_the_excluded(G, see):
    def extend(C, M):
        if not M:
            see.report(C)
        for v in G.members(M):
            M &= ~(1 << v)
            with see.branch(v=v, M=M & G.NP[v]):
                extend(C | 1 << v, M & G.NP[v])

    extend(0, G.V)


def filtered(keep):
    """`mine`, less the cliques that fail a test."""

    def wrong(G, see):
        report = see.report
        see.report = lambda C: keep(G, C) and report(C)
        mine(G, see)

    return wrong


@settings(max_examples=25)
@given(graphs(size=3))
@pytest.mark.parametrize("goal", ["maximal", "maximum", "edge-maximum"])
def test_it_answers_every_goal(goal, graph):
    assert listing(kp.find(graph, goal, algorithm=mine)) == expected(graph, goal)


def test_the_trace_shows_its_source_and_counts_its_work(tmp_path):
    graph = kp.sample("bitclq")
    steps = kp.trace(graph, algorithm=mine)
    calls = {"prune": '"prune"', "found": "see.report", "branch": "see.branch", "back": '"exclude"'}
    assert {event.kind for event in steps[1:]} == set(calls)
    assert all(calls[event.kind] in steps.pseudocode[event.line - 1] for event in steps[1:])
    kinds = [event.kind for event in steps]
    work = {"nodes": kinds.count("branch") + 1, "pruned: by your test": kinds.count("prune")}
    assert kp.find(graph, algorithm=mine).work == steps.cliques.work == work
    assert steps.notes == ("The engine finds the same cliques here.",)
    assert steps.cliques.summary() == "2 maximal cliques, according to mine"
    kp.save_trace(steps, tmp_path / "mine.json")
    assert kp.load_trace(tmp_path / "mine.json").events == steps.events


def test_a_trace_tells_where_the_engine_disagrees():
    (note,) = kp.trace(kp.sample("bitclq"), algorithm=forgets_the_excluded).notes
    assert "It reports {1, 6, 8}, which is a clique, but not maximal: 2 can be added." in note
    (note,) = kp.trace(kp.sample("bitclq"), algorithm=lambda _G, _see: None).notes
    assert "It misses {1, " in note


def test_a_sentence_of_its_own_stays_as_written():
    space = {}
    exec("def typed(G, see):\n    see('{C} and {', C=1)\n    see('pivot', v=0, B=1)", space)
    steps = kp.trace(kp.sample("bitclq"), algorithm=space["typed"])
    assert [event.sentence for event in steps[1:]] == [
        "{C} and {",
        "The pivot is 1. That leaves 1 to try.",
    ]


@pytest.mark.parametrize(
    ("algorithm", "words"),
    [
        (lambda _G, see: see.report({0, 1}), "an integer with the bit 1 << v"),
        (lambda _G, see: see.report(~1), "C must be a set"),
        (lambda _G, see: see("pivot", v=9), "numbered from 0 to 8"),
        (lambda _G, _see: [3], "see.report"),
        (lambda _G, see: see.branch(v=0, R=1, P=2), "see knows no P or R"),
        (lambda _G, see: see.branch(v=0) and None, "with see.branch"),
    ],
)
def test_slips_are_named(algorithm, words):
    with pytest.raises(kp.InputError, match=words):
        kp.find(kp.sample("bitclq"), algorithm=algorithm)


@pytest.mark.slow
@pytest.mark.parametrize("options", [{}, {"goal": "maximum", "parts": 0}])
def test_a_right_algorithm_passes(options, monkeypatch):
    monkeypatch.setattr(checking, "RANDOM_EACH", 10)  # the manual's example tries them all
    verdict = kp.check(mine, **options)
    assert verdict and verdict.graph is None and "no proof" in verdict.reason


@pytest.mark.parametrize(
    ("algorithm", "size", "words"),
    [
        (forgets_the_excluded, (3, 2), "is a clique, but not maximal"),
        (filtered(lambda G, _C: G.k < 3), (3, 3), "It misses {a1, b1, c1}."),
        (lambda G, see: see.report(G.V), (2, 0), "no edge joins a1 and b1"),
        (lambda G, see: mine(G, see) or mine(G, see), (2, 1), "more than once"),
        (filtered(lambda _G, C: 1 / (C.bit_count() - 3)), (3, 2), "ZeroDivisionError, at the"),
        (filtered(lambda _G, C: C.bit_count() < 7), (7, None), "less any vertex or edge"),
    ],
)
def test_the_smallest_graph_that_shows_a_fault(algorithm, size, words):
    verdict = kp.check(algorithm, parts=2 if size[0] > 5 else (2, 3))
    assert not verdict and words in verdict.reason
    assert verdict.graph.vertex_count == size[0]
    assert verdict.graph.edge_count == size[1] or size[1] is None
    assert ("<iframe" in verdict._repr_html_()) == ("Error" not in words)


def test_an_endless_loop_is_a_fault(monkeypatch):
    def endless(G, _see):
        while G.V:
            pass

    monkeypatch.setattr(checking, "PATIENCE_SECONDS", 0.01)
    assert "has not ended" in kp.check(endless).reason
    assert kp.find(kp.sample("k222"), algorithm=endless, timeout=0.01).stopped == "timeout"


@pytest.mark.parametrize("options", [{"parts": 1}, {"parts": 9}, {"limit": 3}, {"lb": {"x": 2}}])
def test_options_that_make_no_sense(options):
    with pytest.raises(kp.InputError):
        kp.check(mine, **options)
