"""`trace`: the same search as `find`, with every step written down."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from threading import Event
from typing import Any

from kpcore.model.attended import attended
from kpcore.model.cliques import Cliques
from kpcore.model.errors import InputError, listed
from kpcore.model.graph import Graph
from kpcore.model.progress import Progress
from kpcore.model.query import Query, make_query, resolve
from kpcore.model.values import positive, whole
from kpcore.search.algorithm_list import ALGORITHMS, algorithm_named, check_fit
from kpcore.search.collector import Collector
from kpcore.search.controls import Controls
from kpcore.search.disagreement import disagreement
from kpcore.search.find import algorithm_for, query_for
from kpcore.search.neighbourhood import DEFAULT_SIZE, neighbourhood
from kpcore.search.tracing.events import Trace
from kpcore.search.tracing.glossary import terms_in
from kpcore.search.tracing.pseudocode import Pseudocode
from kpcore.search.tracing.recorder import Recorder
from kpcore.search.tracing.setting import Setting

DEFAULT_STEPS, MAX_STEPS = 100_000, 2_000_000
MAX_TRACE_VERTICES = 400
_ENGINE_SECONDS = 5
_STAND_INS = ("smallest-part", "bitclq", "mmce", "intelligent", "basic")


@attended("Recording")
def trace(
    graph: Graph,
    goal: str | None = None,
    *,
    max_steps: int = DEFAULT_STEPS,
    around: str | Iterable[str] | None = None,
    around_size: int = DEFAULT_SIZE,
    timeout: float | None = None,
    threads: int | None = None,  # noqa: ARG001 - an option of `find`; a trace has one thread
    progress: Callable[[Progress], None] | None = None,
    cancel: Event | None = None,
    **options: Any,
) -> Trace:
    """A recorded search. The other keywords are those of `find`.

    Recording stops after `max_steps`. `around` traces only the `around_size` vertices nearest
    to some ids or names, which is how to trace a large graph.

    >>> import kpcore as kp
    >>> trace(kp.sample("bitclq"), algorithm="bitclq")[2].sentence
    'The first 1 of Z1 in part 1 is vertex 1. Its bit is cleared, so that it is not tried again.'
    """
    algorithm = algorithm_for(options.pop("algorithm", None))
    query = query_for(goal, algorithm, **options)
    budget = min(whole(max_steps, "max_steps", 1), MAX_STEPS)
    notes = []
    centre = make_query(containing=around).containing
    if centre or (graph.vertex_count > MAX_TRACE_VERTICES and query.containing):
        vertices = [graph.vertex(label) for label in (*centre, *query.containing)]
        named = listed(dict.fromkeys(graph.names[vertices]), most=2)
        required = [graph.vertex(label) for label in query.containing]
        labels = tuple(
            f"{graph.parts[graph.part_of[v]]}:{graph.ids[v]}"
            if graph.keys is not graph.ids
            else graph.ids[v]
            for v in required
        )
        graph = neighbourhood(
            graph, vertices, min(whole(around_size, "around_size", 2), MAX_TRACE_VERTICES), query
        )
        query = replace(query, containing=labels)
        notes.append(
            f"These are {graph.vertex_count} vertices around {named}; a clique that is maximal "
            "here may grow in the whole graph."
        )
    if graph.vertex_count > MAX_TRACE_VERTICES:
        raise InputError(
            f"A trace shows at most {MAX_TRACE_VERTICES} vertices, and this graph has "
            f"{graph.vertex_count:,}; "
            "trace the neighbourhood of a vertex with --around ID."
        )
    bounds = resolve(graph, query)
    if query.algorithm == "engine":
        query = replace(query, algorithm=stand_in(graph, query))
        notes.append(
            f"The engine is compiled and records nothing, so this traces {query.algorithm}, "
            "which finds the same cliques."
        )
        algorithm = algorithm_named(query.algorithm)
    check_fit(algorithm, graph, query, structure=False)  # the trace shows that test itself

    seconds = None if timeout is None else positive(timeout, "timeout")
    collector = Collector(graph, query, Controls(timeout=seconds, progress=progress, cancel=cancel))
    setting = Setting(graph, query, bounds, algorithm.enforces)
    pseudocode = algorithm.listing or Pseudocode(algorithm.pseudocode, setting)
    recorder = Recorder(algorithm.steps, pseudocode.line_of, bounds, collector, budget)
    assert algorithm.run  # the engine has had its stand-in
    recorder.watch(algorithm.run)
    recorder.close()
    if why := algorithm.misfit(graph, query):
        collector.stopped = "unfit"
        notes.append(f"{algorithm.title} {why}. MMCE and iMMCE work on any k-partite graph.")
    elif collector.stopped == "steps":
        notes.append(
            f"Recording stopped at its budget of {budget:,} steps; the search is not finished."
        )
    elif collector.stopped:
        notes.append(f"The search is not finished: {collector.result().summary()}.")
    elif algorithm.listing:
        notes += _against_the_engine(collector.result(), cancel)
    return Trace(
        algorithm.title,
        algorithm.citation,
        pseudocode.lines,
        algorithm.symbols,
        recorder.events,
        recorder.nodes,
        collector.result(),
        tuple(notes),
        tuple(algorithm.legend.items()),
        terms_in(recorder.templates),
        tuple(setting.select(algorithm.departures)),
        recorder.labels,
    )


def _against_the_engine(found: Cliques, cancel: Event | None) -> list[str]:
    fault = disagreement(found, Controls(timeout=_ENGINE_SECONDS, cancel=cancel))
    if fault is None:
        return []
    return [
        f"The engine disagrees. {fault}" if fault else "The engine finds the same cliques here."
    ]


def stand_in(graph: Graph, query: Query) -> str:
    """The textbook algorithm nearest to the engine for this query."""
    small = graph.subgraph([])  # only its kind matters
    return next(name for name in _STAND_INS if not ALGORITHMS[name].misfit(small, query))
