"""`check`: a student's algorithm against the engine, on ever larger graphs."""

import linecache
import random
import traceback
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, product
from typing import Any, NamedTuple

from kpcore.model.attended import attended
from kpcore.model.display import Displayed
from kpcore.model.errors import InputError, counted, listed
from kpcore.model.graph import Graph, numbered_graph
from kpcore.model.progress import Tick
from kpcore.model.query import Query, make_query, resolve
from kpcore.model.values import whole
from kpcore.search.controls import Controls
from kpcore.search.declaration import Algorithm
from kpcore.search.disagreement import disagreement
from kpcore.search.find import answer
from kpcore.search.own_algorithm import Function, own_algorithm

EVERY_GRAPH_TO, RANDOM_TO, RANDOM_EACH = 5, 12, 100
PATIENCE_SECONDS = 3
_PART_NAMES = "abcde"
Edge = tuple[int, int]


@dataclass(frozen=True, repr=False)
class Check(Displayed):
    """True if no fault was found. Else `graph` shows one, and `reason` says what it is."""

    reason: str
    graph: Graph | None
    function: Function
    query: Query

    def __bool__(self) -> bool:
        return self.graph is None

    def __repr__(self) -> str:
        return self.reason


class _Sketch(NamedTuple):
    part_of: tuple[int, ...]  # ascending; all -1 in an ordinary graph
    edges: tuple[Edge, ...]

    def graph(self) -> Graph:
        parts: dict[str, list[str]] = {}
        for part in self.part_of:
            ids = parts.setdefault(_PART_NAMES[part] if part >= 0 else "", [])
            ids.append(f"{_PART_NAMES[part] * (part >= 0)}{len(ids) + 1}")
        ends = [[edge[end] for edge in self.edges] for end in (0, 1)]
        return numbered_graph(parts.get("") or parts, *ends)

    def smaller(self) -> Iterator["_Sketch"]:
        """With one vertex or one edge less. No part is emptied."""
        for gone, part in enumerate(self.part_of):
            if self.part_of.count(part) > 1:
                kept = (edge for edge in self.edges if gone not in edge)
                yield _Sketch(
                    self.part_of[:gone] + self.part_of[gone + 1 :],
                    tuple((u - (u > gone), v - (v > gone)) for u, v in kept),
                )
        for gone in range(len(self.edges)):
            yield self._replace(edges=self.edges[:gone] + self.edges[gone + 1 :])


@attended("Trying small graphs")
def check(
    algorithm: Function,
    goal: str | None = None,
    *,
    parts: int | Iterable[int] = (2, 3),
    progress: Tick = bool,
    **bounds: Any,
) -> Check:
    """Look for the smallest graph on which your algorithm and the engine disagree.

    Every graph of up to 5 vertices is tried, then random ones of up to 12. `parts` is how many
    parts they have, with 0 for ordinary graphs. The other keywords are the bounds of `find`.
    """
    if not callable(algorithm):
        raise InputError("check takes a function of your own, such as mine(G, see).")
    kinds = [whole(k, "parts", 0) for k in (parts if isinstance(parts, Iterable) else [parts])]
    if not kinds or 1 in kinds or max(kinds) > len(_PART_NAMES):
        raise InputError(f"parts must be from 2 to {len(_PART_NAMES)}, or 0 for ordinary graphs.")
    own = own_algorithm(algorithm)
    query = make_query(goal=goal or "maximal", algorithm=own.name, **bounds)
    if query.limit is not None or query.containing:
        raise InputError(
            "check compares whole answers on its own graphs; drop limit and containing."
        )
    sketches = [*_every_sketch(kinds), *_random_sketches(kinds)]
    for done, sketch in enumerate(sketches):
        progress(done / len(sketches))
        if _fault(own, sketch, query):
            return _failure(algorithm, own, sketch, query)
    return Check(
        f"{own.title} agrees with the engine on every graph of up to {EVERY_GRAPH_TO} vertices "
        f"with {listed((str(k or 'no') for k in kinds), 'or')} parts, and on "
        f"{RANDOM_EACH * (RANDOM_TO - EVERY_GRAPH_TO)} random ones of up to {RANDOM_TO}. That is "
        "evidence, and no proof.",
        None,
        algorithm,
        query,
    )


def _failure(function: Function, own: Algorithm, sketch: _Sketch, query: Query) -> Check:
    fault = _fault(own, sketch, query)
    if exhaustive := len(sketch.part_of) <= EVERY_GRAPH_TO:
        claim = "No graph with fewer vertices, or with as many and fewer edges, shows a fault."
    else:
        claim = (
            f"No graph of up to {EVERY_GRAPH_TO} vertices shows a fault, nor this one less any "
            "vertex or edge."
        )
    while not exhaustive:
        tried = ((each, _fault(own, each, query)) for each in sketch.smaller())
        if not (failing := next((pair for pair in tried if pair[1]), None)):
            break
        sketch, fault = failing
    graph = sketch.graph()
    edges = ", ".join(f"{graph.ids[u]}–{graph.ids[v]}" for u, v in sketch.edges)
    return Check(
        f"{own.title} goes wrong on the graph with {listed(graph.ids)}, and "
        f"{counted(len(sketch.edges), 'edge')}{': ' * bool(edges)}{edges}. "
        f"{fault or 'It does not do the same each time.'} {claim}",
        graph,
        function,
        query,
    )


def _fault(own: Algorithm, sketch: _Sketch, query: Query) -> str | None:
    graph = sketch.graph()
    resolve(graph, query)  # a bound that makes no sense is not the algorithm's fault
    try:
        found = answer(graph, query, Controls(timeout=PATIENCE_SECONDS), own)
    except Exception as fault:  # noqa: BLE001 - whatever their code raises is the finding
        return _raised(fault)
    if not found.complete:
        return f"It has not ended after {PATIENCE_SECONDS} seconds."
    return disagreement(found, Controls(tier="plain"))


def _raised(fault: Exception) -> str:
    theirs = [
        (frame.f_code.co_filename, line)
        for frame, line in traceback.walk_tb(fault.__traceback__)
        if not frame.f_globals.get("__name__", "").startswith(("kpcore.", "contextlib", "numpy"))
    ]
    code = linecache.getline(*theirs[-1]).strip() if theirs else ""
    where = f", at the line {code!r}" * bool(code)
    return f"It raises {type(fault).__name__}{where}: {str(fault).rstrip('.')}."


def _layouts(vertices: int, k: int) -> list[tuple[int, ...]]:
    """Every way to share the vertices among k parts, with none empty."""
    if not k:
        return [(-1,) * vertices]
    return [
        tuple(sum(v >= cut for cut in cuts) for v in range(vertices))
        for cuts in combinations(range(1, vertices), k - 1)
    ]


def _pairs(part_of: tuple[int, ...]) -> list[Edge]:
    pairs = combinations(range(len(part_of)), 2)
    return [(u, v) for u, v in pairs if part_of[u] != part_of[v] or part_of[u] < 0]


def _every_sketch(kinds: list[int]) -> list[_Sketch]:
    sketches = [
        _Sketch(part_of, edges)
        for vertices, k in product(range(1, EVERY_GRAPH_TO + 1), kinds)
        for part_of in _layouts(vertices, k)
        for count in range(len(_pairs(part_of)) + 1)
        for edges in combinations(_pairs(part_of), count)
    ]
    return sorted(sketches, key=lambda each: (len(each.part_of), len(each.edges)))


def _random_sketches(kinds: list[int]) -> Iterator[_Sketch]:
    chance = random.Random(0)
    for vertices, _ in product(range(EVERY_GRAPH_TO + 1, RANDOM_TO + 1), range(RANDOM_EACH)):
        part_of = chance.choice(_layouts(vertices, chance.choice(kinds)))
        density = chance.uniform(0.3, 0.95)
        yield _Sketch(part_of, tuple(pair for pair in _pairs(part_of) if chance.random() < density))
