import threading
from collections import Counter

import numpy as np
import pytest
from scipy.stats import chisquare

import kpcore as kp
from kpcore.analysis.shuffling import shuffled
from kpcore.model.graph import numbered_graph
from kpcore.model.set_intersection import recognise
from tests.kpcore.analysis.planted import planted


def degrees(graph):
    return [
        np.bincount(graph.part_of[graph.neighbours(v)], minlength=4).tolist()
        for v in range(graph.vertex_count)
    ]


@pytest.mark.parametrize("sizes", [[9, 14, 20], [30]])
def test_every_degree_is_kept(sizes):
    graph = kp.generate("random", sizes=sizes, density=0.3, seed=1)
    other = shuffled(graph, np.random.default_rng(0))
    edges, before = (set(zip(*each.edges, strict=True)) for each in (other, graph))
    assert degrees(other) == degrees(graph) and len(edges) == graph.edge_count
    assert len(edges & before) < 0.6 * len(edges)


@pytest.mark.parametrize(
    ("graph", "possible"),
    [
        (numbered_graph({"A": list("abc"), "B": list("xyz")}, [0, 0, 1, 1, 2], [3, 4, 3, 4, 5]), 5),
        (numbered_graph(list("abcde"), [0, 1, 2, 3], [1, 2, 3, 4]), 7),
    ],
)
def test_every_graph_with_those_degrees_is_as_likely(graph, possible):
    rng = np.random.default_rng(0)
    seen = Counter(shuffled(graph, rng).indices.tobytes() for _ in range(200))
    assert len(seen) == possible and chisquare(list(seen.values())).pvalue > 0.001


def test_implied_edges_are_derived_afresh(save):
    rng = np.random.default_rng(0)
    lines = [
        "".join(
            f"{name}{n}\tna\t" + "\t".join(f"g{g}" for g in rng.choice(60, 4)) + "\n"
            for n in range(20)
        )
        for name in "st"
    ]
    graph = kp.build("sets", save("s.gmt", lines[0]), save("t.gmt", lines[1]))
    other = shuffled(graph, rng)
    assert recognise(other).elements == 0 and other.pair_edges[0, 1] == graph.pair_edges[0, 1]


def test_a_planted_group_stands_out_on_any_number_of_threads():
    found = kp.find(planted(2, seed=1, groups=1)[0])
    one, two = (kp.shuffle_test(found, shuffles=9, seed=3, threads=count) for count in (1, 2))
    best = one.to_frame().set_index("measure").loc["best surprise"]
    assert one.shuffled.equals(two.shuffled) and one.shuffled["cliques"].nunique() > 1
    assert (best["real"], best["p"]) == (kp.surprise(found).max(), 0.1)


def test_stopping_keeps_the_shuffles_done_and_a_partial_search_is_refused():
    graph, cancel = kp.sample("southern-women"), threading.Event()
    test = kp.shuffle_test(
        kp.find(graph), 5000, cancel=cancel, progress=lambda share: share and cancel.set()
    )
    assert (test.complete, len(test.shuffled)) == (False, 1) and "partial" in test.summary()
    with pytest.raises(kp.InputError, match="complete search"):
        kp.shuffle_test(kp.find(graph, limit=3))
