"""Every textbook algorithm, and what its trace claims, against brute force."""

import operator

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kpcore as kp
from kpcore.model.query import MAXIMA
from kpcore.search.algorithm_list import ALGORITHMS
from kpcore.search.tracing.bitgraph import bits, members
from kpcore.search.tracing.events import Kind
from tests import oracle
from tests.oracle import expected, listing

TEXTBOOK = [name for name in ALGORITHMS if name != "engine"]
SIGNS = {"∧": operator.and_, "∖": lambda left, right: left & ~right}


def draw_case(data, name):
    algorithm = ALGORITHMS[name]
    graphs = (
        oracle.set_graphs()
        if name == "mmce-si"
        else oracle.graphs((1, 1), 4)
        if "ordinary" in algorithm.kinds
        else oracle.graphs((2, 4), 4)
    )
    graph, goal = data.draw(graphs), data.draw(st.sampled_from(algorithm.goals))
    options = data.draw(oracle.bounds(graph, goal, algorithm.subspace))
    return (
        graph,
        goal,
        {key: value for key, value in options.items() if algorithm.caps or "max" not in key},
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", TEXTBOOK)
@settings(max_examples=120)
@given(data=st.data())
def test_answers_and_traces(name, data):
    graph, goal, options = draw_case(data, name)
    right = expected(graph, goal, **options)
    found = kp.find(graph, goal, algorithm=name, **options)
    trace = kp.trace(graph, goal, algorithm=name, **options)
    assert listing(found) == right == listing(kp.find(graph, goal, **options))
    assert list(trace.cliques) == list(found)

    shown, state = [], {}
    answers = [bits(graph.vertex(label) for label in clique) for clique in right]
    for event in trace:
        assert trace.pseudocode[event.line - 1].strip()
        shown = (
            [] if event.kind == Kind.FLUSH else shown + [event.clique] * (event.kind == Kind.FOUND)
        )
        for operation in event.operations:
            assert SIGNS[operation.sign](operation.left, operation.right) == operation.result
        if event.kind == Kind.BRANCH:
            check_follows(graph, name, state[trace.nodes[event.node].parent], event)
        cut = (
            event.kind in (Kind.PRUNE, Kind.NOT_MAXIMAL) and event.reason != "cannot beat the best"
        )
        for answer in answers:
            # In MBEA the elements of the current biclique can still shrink.
            fixed = (
                event.clique & ~bits(range(*graph.starts[event.hub : event.hub + 2]))
                if event.hub >= 0
                else event.clique
            )
            assert not (
                cut and fixed & ~answer == 0 and answer & ~(event.clique | event.candidates) == 0
            )
            assert not (event.kind == Kind.REDUCE and event.dropped & answer)
        state[event.node] = event
    assert shown == [bits(found.vertices(row)) for row in range(len(found))]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["mmce", "immce", "smallest-part", "basic", "intelligent"])
@settings(max_examples=80)
@given(data=st.data())
def test_a_limit_on_ties_changes_neither_the_best_nor_the_essential(name, data):
    graph, _, options = draw_case(data, name)
    goal, limit = data.draw(st.sampled_from(MAXIMA)), data.draw(st.integers(1, 3))
    right = expected(graph, goal, **options)
    found = kp.trace(graph, goal, algorithm=name, limit=limit, **options).cliques
    assert set(listing(found)) <= set(right)
    assert (len(found), found.complete) == (min(limit, len(right)), len(right) <= limit)
    assert set(found.essential) == (set.intersection(*map(set, right)) if right else set())


def check_follows(graph, name, parent, child):
    """A child's sets, worked out again from its parent's and from the graph."""
    if not child.focus:  # "this vertex is out"
        assert (child.clique, (parent.candidates ^ child.candidates).bit_count()) == (
            parent.clique,
            1,
        )
        return
    (vertex,) = members(child.focus)
    fits = bits(graph.compatible(vertex).nonzero()[0])
    if name == "mmce-si":
        elements = bits(range(*graph.starts[child.hub : child.hub + 2]))
        assert child.clique == parent.clique & (fits | ~elements) | child.focus
        return
    if ALGORITHMS[name].goals[0] == "one-per-part":
        fits = bits(graph.neighbours(vertex))
    assert (child.clique, child.candidates, child.excluded) == (
        parent.clique | child.focus,
        parent.candidates & fits,
        parent.excluded & fits,
    )


def test_bitclq_follows_its_paper():
    trace = kp.trace(kp.sample("bitclq"), algorithm="bitclq")
    written = [
        [f"{value:09b}"[::-1] for value in (op.left, op.right, op.result)]
        for event in trace
        for op in event.operations
    ]
    assert written[:2] == [
        ["011111111", "000111011", "000111011"],
        ["000111001", "111001000", "000001000"],
    ]
    assert [clique["2"] + clique["3"] for clique in trace.cliques] == [
        ("6", "8"),
        ("5", "9"),
        ("6", "8"),
    ]


def test_immce_on_hetionet(data, answers):
    right = answers["graphs"]["hetionet"]
    found = kp.find(oracle.read_entry(data, right), algorithm="immce")
    assert {"count": len(found), "digest": oracle.digest(found)} == right["maximal"]["lb=1"]


def test_a_clique_deeper_than_the_recursion_limit():
    assert kp.find(kp.generate("complete", sizes=[1100, 1]), algorithm="smallest-part").by_size == {
        1101: 1
    }


@pytest.mark.parametrize(
    ("sample", "options", "message"),
    [
        (
            "bitclq",
            {"algorithm": "bitclq", "goal": "maximal"},
            "finds one-per-part cliques.*use engine, mmce, immce",
        ),
        ("bitclq", {"algorithm": "basic"}, "ordinary graphs"),
        ("bitclq", {"algorithm": "mmce-si"}, "set-intersection"),
        ("bitclq", {"algorithm": "immce", "min_parts": 2}, "use engine or mmce"),
        ("essential", {"algorithm": "mmce"}, "use engine or basic"),
        ("essential", {"algorithm": "intelligent", "max_size": 3}, "use engine or basic"),
    ],
)
def test_a_misfit_says_why_and_which_would_do(sample, options, message):
    with pytest.raises(kp.InputError, match=message):
        kp.find(kp.sample(sample), **options)


def test_msigr_shows_a_witness_for_each_part():
    trace = kp.trace(kp.sample("bitclq"), algorithm="mmce-si")
    assert [event.sentence[:16] for event in trace.events[1:4]] == [
        f"It is not part {part}" for part in "123"
    ]
    assert not trace.complete


@pytest.mark.parametrize(
    ("sample", "goal", "name"),
    [
        ("bitclq", "maximal", "smallest-part"),
        ("bitclq", "one-per-part", "bitclq"),
        ("essential", "maximum", "intelligent"),
        ("essential", "maximal", "basic"),
    ],
)
def test_tracing_the_engine_names_its_stand_in(sample, goal, name):
    trace = kp.trace(kp.sample(sample), goal)
    assert trace.algorithm == name
    assert name in trace.notes[0]


@pytest.mark.parametrize(
    "options", [{"max_steps": steps} for steps in range(18, 30)] + [{"limit": 2}]
)
def test_a_cut_recording_holds_the_cliques_that_it_shows(options):
    trace = kp.trace(kp.generate("extremal", k=3, p=4), algorithm="immce", **options)
    assert not trace.complete
    assert len(trace) == options.get("max_steps", len(trace))
    assert "not finished" in trace.notes[0]
    assert len(trace.cliques) == sum(event.kind == Kind.FOUND for event in trace)


def test_a_large_graph_is_traced_around_a_vertex():
    graph = kp.sample("hpo")
    with pytest.raises(kp.InputError, match="--around"):
        kp.trace(graph)
    trace = kp.trace(graph, around="BRCA1", around_size=18)
    assert trace.cliques.graph.vertex_count == 18
    assert any("NCBIGene:672" in clique["gene"] for clique in trace.cliques)
    assert all(kp.verify(graph, clique).is_clique for clique in trace.cliques)
