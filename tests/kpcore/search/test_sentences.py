"""The words of a trace: true in every run, and no more of them than the run can use."""

import random
import re
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from types import SimpleNamespace

import pytest

import kpcore as kp
from kpcore.model.graph import numbered_graph
from kpcore.search.algorithm_list import ALGORITHMS
from kpcore.search.tracing.bitgraph import members
from kpcore.search.tracing.events import Kind
from kpcore.search.tracing.recorder import Recorder
from tests.kpcore.search.claims import CLAIMS, Run

TEXTBOOK = [name for name, algorithm in ALGORITHMS.items() if algorithm.run]
# Steps that an algorithm shares with others, but cannot take itself.
NEVER = {
    "findclique": {"worse", "flush"},
    "bitclq": {"worse", "flush"},
    "intelligent": {"worse", "flush", "start", "cannot-tie"},
    "parameterized": {"worse", "finder", "better", "cannot-beat"},
}
# Random graphs this small seldom lead to these. The same steps are reached in other algorithms.
RARE = {"intelligent": {"capped", "dominated", "extensible"}}


def random_graph(rng, name):
    density = rng.choice([0.3, 0.5, 0.7, 0.85])
    if "ordinary" in ALGORITHMS[name].kinds:
        sizes = [rng.choice([0, 1, 5, 8, 9, 10, 10, 11])]
        return kp.generate("random", sizes=sizes, density=density, seed=rng.randrange(10**6))
    sizes = [rng.choice([0, *[1, 2, 3, 3, 3] * 4]) for _ in range(rng.randint(2, 4))]
    part = [p for p, count in enumerate(sizes) for _ in range(count)]
    ignored = ((0, 1),) * (len(sizes) > 2 and rng.random() < 0.2)
    held = [
        {e for e in range(sizes[0]) if rng.random() < 0.6} if p else {v} for v, p in enumerate(part)
    ]
    as_sets = name == "mmce-si" and rng.random() < 0.8
    edges = [
        (u, v)
        for u, v in combinations(range(len(part)), 2)
        if part[u] != part[v]
        and (part[u], part[v]) not in ignored
        and (held[u] & held[v] if as_sets else rng.random() < density)
    ]
    parts = {f"P{p}": [f"{p}.{i}" for i in range(count)] for p, count in enumerate(sizes)}
    graph = numbered_graph(parts, [u for u, _ in edges], [v for _, v in edges])
    return replace(graph, ignored=ignored)


def random_bounds(rng, graph, algorithm, goal):
    menu = {"min_size": rng.randint(2, 4), "min_edges": rng.randint(1, 5)}
    if algorithm.caps:
        menu |= {"max_size": rng.randint(4, 5), "max_edges": rng.randint(5, 8)}
    if graph.vertex_count > 1:
        menu["containing"] = rng.sample(list(graph.ids), rng.randint(1, 2))
    if graph.parts and goal != "one-per-part":
        menu["lb"] = rng.choice([2, {"P0": 2}])
    if algorithm.subspace:
        menu["min_parts"] = rng.randint(1, len(graph.parts))
    return {name: value for name, value in menu.items() if rng.random() < 0.2}


@pytest.fixture
def said(monkeypatch):
    """Each recorded step's label, with the values that its sentence could print."""
    steps, record = [], Recorder._record

    def spy(self, label, step, given):
        before = self._path[-1][1]
        record(self, label, step, given)
        event = self.events[-1]
        now = (event.clique, event.candidates, event.excluded, event.dropped)
        sets = dict(zip(("C0", "M0", "X0", "C", "M", "X", "dropped"), before + now, strict=True))
        steps.append((label, SimpleNamespace(**given | sets)))

    monkeypatch.setattr(Recorder, "_record", spy)
    return steps


@pytest.mark.slow
@pytest.mark.parametrize("name", TEXTBOOK)
def test_every_sentence_is_true(name, said):
    rng, algorithm, reached = random.Random(1), ALGORITHMS[name], set()
    for _ in range(400):
        graph, goal = random_graph(rng, name), rng.choice(algorithm.goals)
        options, limit = random_bounds(rng, graph, algorithm, goal), rng.choice([None, None, 1, 2])
        said.clear()
        trace = kp.trace(graph, goal, algorithm=name, limit=limit, **options)
        run = Run(graph, goal, options, limit)
        for event, (label, facts) in zip(trace, said, strict=True):
            assert CLAIMS[label](run, facts), (label, event.sentence, goal, options, limit)
            assert not any(
                run.fits[u] >> v & 1 for (u, a), (v, b) in combinations(event.colours, 2) if a == b
            )
            run.follow(label, facts)
            reached.add(label)
        assert ("ignored pair" in trace[0].sentence) == bool(graph.ignored)
        assert not re.search(r"[@?$]", "".join(trace.pseudocode + trace.departures))
        if trace.complete:
            check_branching(trace)
    plain = name.removeprefix("es-")
    assert set(algorithm.steps) - reached - RARE.get(plain, set()) == NEVER.get(plain, set())


def check_branching(trace):
    """An event's branching set is the vertices of its node's children that are still to come."""
    children = {}
    for node in trace.nodes:
        if node.vertex >= 0:
            children.setdefault(node.parent, []).append(node)
    for step, event in enumerate(trace):
        to_come = [child.vertex for child in children.get(event.node, ()) if child.first > step]
        chosen = event.branching or event.kind in (Kind.BACK, Kind.PIVOT, Kind.CHOOSE, Kind.PICK)
        assert not chosen or list(members(event.branching)) == to_come
    assert all(trace[child.first - 1].branching for below in children.values() for child in below)


@pytest.mark.parametrize(
    ("name", "options", "shown"),
    [
        ("basic", {"goal": "maximal"}, set()),
        ("basic", {"goal": "maximum"}, {"fewer vertices", "beats"}),
        ("basic", {"goal": "maximal", "min_size": 3, "limit": 1}, {"min_size", "limit"}),
        ("intelligent", {"limit": 1}, {"limit", "colouring"}),
        ("parameterized", {}, {"beats"}),
        ("mmce", {"min_parts": 2}, {"min_parts"}),
        ("immce", {"goal": "edge-maximum", "lb": 2}, {"fewer edges", "beats", "fails lb"}),
        ("smallest-part", {"lb": 2}, set()),
        ("bitclq", {}, set()),
    ],
)
def test_the_pseudocode_has_only_what_the_query_can_use(name, options, shown):
    graph = kp.sample("essential" if "ordinary" in ALGORITHMS[name].kinds else "bitclq")
    code = "\n".join(kp.trace(graph, algorithm=name, **options).pseudocode)
    optional = {"fewer vertices", "fewer edges", "beats", "limit", "colouring"}
    optional |= {"min_size", "min_parts", "fails lb"}
    assert {words for words in optional if words in code} == shown


@pytest.mark.parametrize("name", TEXTBOOK)
def test_the_legend_explains_every_capital_letter(name):
    graph = kp.sample("essential" if "ordinary" in ALGORITHMS[name].kinds else "set-intersection")
    trace = kp.trace(graph, algorithm=name)
    explained = "".join(symbol for symbol, _ in trace.legend)
    assert set(re.findall(r"\b[A-Z]\b", "\n".join(trace.pseudocode))) <= set(explained)
    sentences = " ".join(event.sentence for event in trace).lower()
    assert trace.terms
    assert all(term.lower() in sentences for term, _ in trace.terms)


def test_the_manual_lists_the_declared_departures():
    manual = (Path(__file__).parents[3] / "docs" / "algorithms.md").read_text("utf-8")
    table = manual.split("| Algorithms | Departure |\n|---|---|\n")[1].split("\n\n")[0]
    rows = {row.split(" | ", 1)[1][:-2].replace("\\|", "|") for row in table.split("\n")}
    assert rows == {
        departure.split(" ?")[0] for each in ALGORITHMS.values() for departure in each.departures
    }


def test_short_real_names_are_labels_and_the_focus_is_named():
    trace = kp.trace(kp.sample("hpo"), around="BRCA1", around_size=18)
    names = trace.cliques.graph.names
    assert "BRCA1" in trace.labels
    for event in trace:
        if event.kind in (Kind.BRANCH, Kind.PIVOT, Kind.BACK):
            (vertex,) = members(event.focus)
            assert names[vertex][:40] in event.sentence


def test_labels_stay_distinct():
    graph = numbered_graph({"gene": ["a long gene name", "g1"], "drug": ["x", "y"]}, [0], [2])
    graph = replace(graph, names=graph.ids[[0, 1, 2, 2]])
    assert kp.trace(graph).labels == ("g1′", "g1", "d1", "d2")
