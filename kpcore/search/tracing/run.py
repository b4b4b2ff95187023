"""Runs a textbook algorithm under an observer."""

import sys
from contextlib import suppress

from kpcore.search.tracing.bitgraph import BitGraph
from kpcore.search.tracing.observer import Observer, Stopped


def run_textbook(observer: Observer) -> None:
    # They recurse once or twice for each vertex of a clique. Python frames need no C stack.
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 3 * observer.graph.vertex_count + 1000))
    assert observer.algorithm.run
    with suppress(Stopped):
        observer.algorithm.run(BitGraph(observer.graph, observer.bounds), observer)
    observer.hand_in()
