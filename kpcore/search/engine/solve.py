"""One search on the engine: make a plan, find workers, and have them run its tasks."""

from contextlib import AbstractContextManager
from dataclasses import replace

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.cliques import member_type
from kpcore.model.graph import Graph
from kpcore.model.query import Bounds, Query, resolve
from kpcore.search.collector import Collector
from kpcore.search.engine import guesses
from kpcore.search.engine.cluster import cluster
from kpcore.search.engine.matching import answer_by_matching
from kpcore.search.engine.node import Node
from kpcore.search.engine.plan import Plan, compatible_with, make_plan
from kpcore.search.engine.rounds import Round, rounds
from kpcore.search.engine.schedule import drive
from kpcore.search.engine.workers import Workers, threads


def solve(graph: Graph, bounds: Bounds, collector: Collector) -> None:
    largest_biclique = collector.query.goal == "maximum" and len(graph.parts) == 2
    if (
        largest_biclique
        and bounds == resolve(graph, Query())
        and answer_by_matching(graph, collector)
    ):
        return
    guess = _guess(graph, bounds, collector)
    if len(guess) and collector.by_edges:
        bounds = replace(bounds, min_edges=collector.score(guess))
    elif len(guess):
        bounds = replace(bounds, min_size=len(guess))
    two_sided = len(graph.parts) == bounds.min_parts == 2 and not graph.ignored
    if collector.by_edges and two_sided and not bounds.capped:
        _search_in_rounds(graph, bounds, collector)
    else:
        _search(graph, bounds, collector)
    if len(guess) and collector.stopped and collector.best < 0:
        # The search passed over all that is worse than the guess, so it has nothing else to show.
        members = guess.astype(member_type(graph))
        collector.add(members, np.array([len(members)], np.int32))


def _guess(graph: Graph, bounds: Bounds, collector: Collector) -> Array:
    """For the maxima, a maximal clique that meets the bounds. Empty if none is at hand."""
    nothing = np.empty(0, np.int64)
    if bounds.capped or not (collector.by_edges if graph.parts else collector.optimising):
        return nothing
    alive = compatible_with(graph, bounds.containing, collector.query.goal)
    if not alive[list(bounds.containing)].all():
        return nothing
    if not graph.parts:
        guess = guesses.many_vertices(graph, alive, bounds.containing)
    elif len(guess := guesses.many_edges(graph, alive, bounds, collector)):
        guess = guesses.maximal_around(graph, guess)
    return nothing if bounds.breach(graph, guess.tolist()) else guess


def _workers(plan: Plan, collector: Collector) -> AbstractContextManager[Workers | None]:
    address = collector.controls.scheduler
    return (
        cluster(address, plan, collector) if address else threads(plan, collector.controls.threads)
    )


def _search(graph: Graph, bounds: Bounds, collector: Collector) -> None:
    if plan := make_plan(graph, bounds, collector):
        with _workers(plan, collector) as workers:
            if workers:
                drive(workers, plan.start, collector)
                if collector.floor > collector.best:
                    _settle_essential(workers, plan, collector)


def _search_in_rounds(graph: Graph, bounds: Bounds, collector: Collector) -> None:
    with_ties: list[Round] = []  # the rounds that may hold a tie that was turned away
    for part in rounds(graph, bounds, lambda: collector.best):
        if collector.should_stop(fraction=part.span[0]):
            return
        plan = make_plan(graph, part.bounds, collector)
        if plan:
            with _workers(plan, collector) as workers:
                if workers:
                    drive(workers, plan.root, collector, part=part)
            with_ties = [*with_ties, part] if collector.floor > collector.best else []
    for part in with_ties:
        if not len(collector.shared) or collector.should_stop():
            return
        plan = make_plan(graph, part.bounds, collector)
        assert plan  # as it was before
        with _workers(plan, collector) as workers:
            # Once a round has shown a tie, every vertex still shared is in its plan.
            if workers and _probe(workers, plan.root, collector):
                _settle_essential(workers, plan, collector)


def _settle_essential(workers: Workers, plan: Plan, collector: Collector) -> None:
    """When not every tie was listed, Eblen's test: is there a tie without this vertex?"""
    root = plan.root
    for vertex in collector.shared.tolist():
        without = plan.net.original[root.candidates] == vertex
        if vertex in collector.shared and without.any() and not collector.should_stop():
            rest = Node(root.clique, root.candidates[~without], root.candidates[without])
            _probe(workers, rest, collector)


def _probe(workers: Workers, node: Node, collector: Collector) -> bool:
    """Look for a tie below a node. What it lacks is not essential."""
    probe = collector.probe()
    drive(workers, node, probe, collector.best)
    collector.absorb(probe)
    return probe.count > 0
