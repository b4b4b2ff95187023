"""One capped search on one thread.

An older version runs this file as a script, so it imports nothing from the benchmarks.
"""

import json
import pickle
import sys
from pathlib import Path
from typing import NamedTuple

import kpcore as kp

CAP = 40  # seconds; a longer search is reported as a bound
_REPEATS = 3
_LONG = 5  # seconds; a longer search is not repeated


class Attempt(NamedTuple):
    seconds: float
    answer: dict[str, int] | None  # some of count, vertices and edges; None if stopped


def _once(graph, goal, **options):
    found = kp.find(graph, goal, count=goal == "maximal", threads=1, timeout=CAP, **options)
    if not found.proven:
        return Attempt(found.search_seconds, None)
    answer = {"count": found.count} if found.complete else {}
    if goal == "maximum":
        answer["vertices"] = found.largest
    if goal == "edge-maximum":
        answer["edges"] = int(found.edge_counts.max(initial=0))
    return Attempt(found.search_seconds, answer)


def repeated(run):
    """Up to three attempts, while they are short."""
    for _ in range(_REPEATS):
        yield (last := run())
        if last.answer is None or last.seconds > _LONG:
            return


def quickest(attempts):
    return min(attempts, key=lambda each: (each.answer is None, each.seconds))


def attempt(graph, goal, **options):
    return quickest(repeated(lambda: _once(graph, goal, **options)))


def _serve(file):
    """Print where kpcore came from once it has compiled, then a line for each attempt."""
    parts, edges, goal = pickle.loads(Path(file).read_bytes())
    # The module of graphs is not in the same place in every version.
    graph = sys.modules[kp.Graph.__module__].numbered_graph(parts, *edges)
    _once(kp.generate("random", sizes=[80] * 3, density=0.2, seed=1), goal)
    print(kp.__file__, flush=True)
    for each in repeated(lambda: _once(graph, goal)):
        print(json.dumps(each), flush=True)


if __name__ == "__main__":
    _serve(sys.argv[1])
