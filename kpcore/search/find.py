"""`find`: the one door to every algorithm."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from threading import Event
from typing import Any

from kpcore.model.attended import attended
from kpcore.model.cliques import Cliques, size_profile
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph
from kpcore.model.limits import DEFAULT_MEMORY_MIB, MAX_THREADS
from kpcore.model.progress import Progress
from kpcore.model.query import Query, make_query, resolve
from kpcore.model.values import positive, whole
from kpcore.search.algorithm_list import algorithm_named, check_fit
from kpcore.search.collector import Collector
from kpcore.search.controls import Controls
from kpcore.search.declaration import Algorithm
from kpcore.search.engine.tiers import run_engine
from kpcore.search.own_algorithm import Function, own_algorithm
from kpcore.search.tracing.observer import Observer


@attended("Searching")
def find(
    graph: Graph,
    goal: str | None = None,
    *,
    algorithm: str | Function = "engine",
    lb: int | Mapping[str, int] | None = None,
    min_parts: int | None = None,
    min_size: int | None = None,
    max_size: int | None = None,
    min_edges: int | None = None,
    max_edges: int | None = None,
    containing: str | Iterable[str] | None = None,
    limit: int | None = None,
    count: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    scheduler: str | None = None,
    memory: float | None = None,
    stream: Callable[[Cliques], None] | None = None,
    progress: Callable[[Progress], None] | None = None,
    cancel: Event | None = None,
) -> Cliques:
    """The cliques of a graph that meet a goal and bounds.

    The keywords up to `memory` (in MiB) are the options of `kpx find`. `stream` is called with
    batches of cliques, which are then not kept. `progress` is called about ten times a second.
    Setting `cancel` stops the search. A stopped search returns what it has, with `complete` false.
    `algorithm` is a name, or a function of your own; see `check`.

    >>> import kpcore as kp
    >>> find(kp.sample("bitclq"), containing="5")[0]
    {'1': ('1',), '2': ('5',), '3': ('9',)}
    """
    chosen = algorithm_for(algorithm)
    query = query_for(
        goal=goal,
        algorithm=chosen,
        lb=lb,
        min_parts=min_parts,
        min_size=min_size,
        max_size=max_size,
        min_edges=min_edges,
        max_edges=max_edges,
        containing=containing,
        limit=limit,
    )
    controls = Controls(
        count=count,
        timeout=None if timeout is None else positive(timeout, "timeout"),
        threads=min(whole(threads, "threads", 1, usable_cores()), MAX_THREADS),
        scheduler=scheduler,
        memory_bytes=int(
            min(positive(DEFAULT_MEMORY_MIB if memory is None else memory, "memory"), 2**40) * 2**20
        ),
        progress=progress,
        cancel=cancel,
        stream=stream,
    )
    return answer(graph, query, controls, chosen)


def algorithm_for(given: str | Function | None) -> Algorithm:
    return own_algorithm(given) if callable(given) else algorithm_named(given or "engine")


def query_for(
    goal: str | None = None, algorithm: str | Algorithm | None = None, **bounds: Any
) -> Query:
    """With no goal given, an algorithm's own goal is meant."""
    chosen = algorithm if isinstance(algorithm, Algorithm) else algorithm_for(algorithm)
    return make_query(goal=goal or chosen.goals[0], algorithm=chosen.name, **bounds)


def answer(
    graph: Graph, query: Query, controls: Controls, algorithm: Algorithm | None = None
) -> Cliques:
    bounds = resolve(graph, query)
    algorithm = algorithm or algorithm_named(query.algorithm)
    check_fit(algorithm, graph, query)
    if controls.scheduler and algorithm.run:
        raise InputError(
            f"Only the engine runs on a cluster, and not {algorithm.name}; drop --scheduler."
        )
    if algorithm.run:
        collector = Collector(graph, query, controls)
        Observer(algorithm.steps, bounds, collector).watch(algorithm.run)
    else:
        collector = run_engine(graph, query, bounds, controls)
    found = collector.result()
    return _streamed(found, controls.stream, collector) if controls.stream and len(found) else found


def _streamed(ties: Cliques, stream: Callable[[Cliques], None], collector: Collector) -> Cliques:
    """Send out the ties that were held. There can be millions, so stopping still works."""
    result = replace(ties, members=ties.members[:0], sizes=ties.sizes[:0])
    for start, batch in ties.batches():
        if start and collector.should_stop():
            return replace(
                result, by_size=size_profile(ties.sizes[:start]), stopped=collector.stopped
            )
        stream(batch)
    return result


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
