"""What `find` promises whatever the algorithm: limits, stopping, streaming and refusals."""

import threading

import networkx as nx
import pytest

import kpcore as kp
from kpcore.model.query import Query
from kpcore.search.algorithm_list import ALGORITHMS, fitting
from tests.oracle import listing

HUGE = kp.generate("extremal", k=3, p=30)


def test_bitclq_example():
    graph = kp.sample("bitclq")
    assert listing(kp.find(graph)) == [("1", "2", "6", "8"), ("1", "5", "9")]
    assert listing(kp.find(graph, "one-per-part")) == [
        ("1", "5", "9"),
        ("1", "6", "8"),
        ("2", "6", "8"),
    ]


def test_the_other_small_graphs():
    assert [len(kp.find(kp.sample("k222"), goal)) for goal in ("maximal", "one-per-part")] == [1, 8]
    frames = [
        kp.find(kp.sample("vertices-vs-edges"), goal).to_frame()
        for goal in ("maximum", "edge-maximum")
    ]
    assert [frame[["size", "edges"]].to_numpy().tolist() for frame in frames] == [
        [[10, 17]],
        [[9, 27]],
    ]
    assert kp.find(kp.sample("sat"), "maximum").largest == 15
    sets = kp.sample("set-intersection")
    assert sets.edge_count == 16
    assert listing(kp.find(sets)) == [
        ("abd", "b", "bc", "be"),
        ("ade", "be", "e"),
        ("bc", "c", "cd"),
    ]
    women = kp.sample("southern-women")
    assert (women.part_sizes, women.edge_count) == ({"woman": 18, "event": 14}, 89)


def test_a_clique_is_a_dict_and_a_frame_has_sizes_then_parts():
    found = kp.find(kp.sample("bitclq"), containing="2")
    assert found[0] == found[-1] == {"1": ("1", "2"), "2": ("6",), "3": ("8",)}
    assert found.to_frame().to_dict("records") == [
        {"size": 4, "edges": 5, "n_1": 2, "n_2": 1, "n_3": 1, **found[0]}
    ]
    with pytest.raises(IndexError):
        found[1]


def test_a_part_called_size_keeps_its_column():
    network = nx.Graph([("big", "red")])
    nx.set_node_attributes(network, {"big": "size", "red": "colour"}, "kind")
    row = kp.find(kp.from_networkx(network, part="kind")).to_frame().iloc[0]
    assert (row["size"], row["size_"]) == (("big",), 2)


@pytest.mark.parametrize("count", [False, True])
@pytest.mark.parametrize(
    ("limit", "complete"), [(1, False), (149, False), (150, True), (151, True)]
)
def test_a_limit_cuts_only_if_one_more_exists(limit, complete, count):
    found = kp.find(kp.generate("extremal", k=3, p=5), limit=limit, count=count)
    assert (found.count, found.complete) == (min(limit, 150), complete)


def test_streaming_gives_the_same_cliques_and_keeps_none():
    graph = kp.generate("random", sizes=[20, 20, 20], density=0.5)
    for goal in ("maximal", "maximum"):
        batches = []
        found = kp.find(graph, goal, stream=batches.append)
        assert listing(clique for batch in batches for clique in batch) == listing(
            kp.find(graph, goal)
        )
        assert (len(found), found.count) == (0, sum(map(len, batches)))


@pytest.mark.slow
@pytest.mark.parametrize("name", ALGORITHMS)
def test_timeout_and_cancel_end_an_endless_search(name):
    graph = (
        HUGE
        if "k-partite" in ALGORITHMS[name].kinds
        else kp.generate("random", sizes=[300], density=0.9)
    )
    if ALGORITHMS[name].goals[0] == "one-per-part":
        graph = kp.generate("complete", sizes=[30] * 10)
    elif name == "mmce-si":
        graph = kp.generate("random", sizes=[150, 150], density=0.8)
    assert kp.find(graph, algorithm=name, timeout=0.2, count=True).stopped == "timeout"
    cancel = threading.Event()

    def stop_once_searching(progress):
        if progress.stage == "searching":
            cancel.set()

    stopped = kp.find(graph, algorithm=name, cancel=cancel, progress=stop_once_searching)
    assert (stopped.stopped, stopped.complete) == ("cancelled", False)


def test_the_memory_budget_keeps_what_fits():
    found = kp.find(HUGE, memory=2)
    assert found.stopped == "memory"
    assert 1.9 * 2**20 < found.members.nbytes + found.sizes.nbytes <= 2 * 2**20
    assert kp.verify(HUGE, found[-1])


def test_a_stopped_maximum_is_not_called_one():
    cancel = threading.Event()
    found = kp.find(
        HUGE, "maximum", count=True, cancel=cancel, progress=lambda now: now.count and cancel.set()
    )
    assert (found.proven, found.essential, found.largest) == (False, None, 30)
    assert "so far" in found.summary()


@pytest.mark.parametrize("name", [each.name for each in fitting(HUGE, Query("maximum"))])
@pytest.mark.parametrize(("goal", "edges"), [("maximum", None), ("edge-maximum", 300)])
def test_a_limit_caps_the_ties_and_the_best_is_still_proven(goal, edges, name):
    found = kp.find(HUGE, goal, algorithm=name, limit=5)
    assert (len(found), found.largest, found.proven, found.complete, found.essential) == (
        5,
        30,
        True,
        False,
        (),
    )
    assert edges is None or set(found.edge_counts) == {edges}


@pytest.mark.parametrize(
    ("sample", "options", "message"),
    [
        ("bitclq", {"lb": 0}, "min_parts"),
        ("bitclq", {"lb": 1.5}, "whole number"),
        ("bitclq", {"lb": {"gene": 2}}, "no part 'gene'"),
        ("bitclq", {"goal": "one-per-part", "lb": 2}, "exactly one"),
        ("bitclq", {"goal": "one-per-part", "min_parts": 2}, "exactly one"),
        ("bitclq", {"goal": "biggest"}, "no goal"),
        ("bitclq", {"min_parts": 4}, "only 3 parts"),
        ("bitclq", {"min_size": 5, "max_size": 4}, "above"),
        ("bitclq", {"containing": "x"}, "No vertex"),
        ("bitclq", {"limit": 0}, "limit"),
        ("bitclq", {"timeout": float("nan")}, "timeout"),
        ("bitclq", {"threads": 0}, "threads"),
        ("essential", {"lb": 2}, "min_size"),
        ("essential", {"min_parts": 1}, "min_size"),
        ("essential", {"goal": "one-per-part"}, "min_size"),
    ],
)
def test_refusals(sample, options, message):
    with pytest.raises(kp.InputError, match=message):
        kp.find(kp.sample(sample), **options)
