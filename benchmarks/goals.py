"""The engine against itself: what storing costs, and what a bound on the best saves."""

from benchmarks.graphs import EIGHT, graph
from benchmarks.measure import Row, agree, search, seconds


def storing(_options):
    """Storing the cliques against counting them"""
    for name in EIGHT:
        counted, stored = search(graph(name), 5), search(graph(name), 5, count=False)
        agree(name, len(stored), counted.count)
        detail = (
            f"counting {seconds(counted.search_seconds)}, storing {seconds(stored.search_seconds)}"
        )
        yield Row(name, detail, stored.search_seconds / counted.search_seconds, "×", at_most=1.5)


def maxima(_options):
    """The maxima against counting all maximal cliques, 3x600 at 0.15"""
    everything = search(graph(EIGHT[0]))
    for goal in ("maximum", "edge-maximum"):
        best = search(graph(EIGHT[0]), goal=goal)
        detail = (
            f"counting {seconds(everything.search_seconds)}, {goal} {seconds(best.search_seconds)}"
        )
        yield Row(goal, detail, everything.search_seconds / best.search_seconds, "×", at_least=3)
