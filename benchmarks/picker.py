"""The search behind the vertex picker."""

import time
from dataclasses import replace

import numpy as np

from benchmarks.measure import Row
from kpcore.analysis.vertex_search import VertexSearch
from kpcore.model.arrays import texts
from kpcore.model.graph import numbered_graph

_WORDS = ("abnormal", "renal", "Cardiac", "type", "syndrome", "of the", "protein", "deficiency")


def picker(_options):
    """Searching a million vertices by name and id"""
    picks = np.random.default_rng(1).integers(len(_WORDS), size=(10**6, 3)).tolist()
    names = [f"{_WORDS[a]} {_WORDS[b]} {_WORDS[c]} {v}" for v, (a, b, c) in enumerate(picks)]
    graph = numbered_graph([f"ID:{v:07}" for v in range(len(names))], [0], [1])
    graph = replace(graph, names=texts(names))
    start = time.perf_counter()
    search = VertexSearch(graph)
    yield Row("the index", "once for a graph", time.perf_counter() - start, " s")
    for case, typed in (
        ("an id", "id:0765432"),
        ("a prefix of every id", "i"),
        ("a common substring", "e"),
        ("a rare substring", "ome 99999"),
        ("no match", "renal failure"),
    ):
        start = time.perf_counter()
        search.matches(typed, 30)
        yield Row(case, f"`{typed}`", time.perf_counter() - start, " s", at_most=0.3)
