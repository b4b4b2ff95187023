"""One search on the engine, from the graph to the collector."""

import math
from dataclasses import replace

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.cliques import member_type
from kpcore.model.graph import Graph, numbered_graph
from kpcore.model.query import MAXIMA, Bounds, Query, resolve
from kpcore.model.values import UNBOUNDED
from kpcore.search.collector import Collector
from kpcore.search.controls import Controls
from kpcore.search.engine import shortcuts
from kpcore.search.engine.cluster import on_cluster
from kpcore.search.engine.fusing import fused
from kpcore.search.engine.node import NOTHING, Node
from kpcore.search.engine.plan import Plan, make_rules, reduced_network
from kpcore.search.engine.schedule import Workers, drive, threads


def solve(graph: Graph, bounds: Bounds, collector: Collector) -> None:
    goal = collector.query.goal
    unbounded = bounds == resolve(graph, Query())
    if not graph.parts:
        goal, bounds = _in_vertices(goal, bounds)
    alive = _compatible_with(graph, bounds.containing, goal)
    ceiling = UNBOUNDED
    if goal == "one-per-part":
        # All these cliques are alike in size and edges, so one stands for all.
        if 0 in graph.part_sizes.values() or replace(bounds, containing=()).breach(
            graph, graph.starts[:-1].tolist()
        ):
            return
    elif goal == "maximum" and not graph.parts and not bounds.capped:
        bounds = replace(
            bounds,
            min_size=max(bounds.min_size, shortcuts.greedy_size(graph, alive, bounds.containing)),
        )
    elif goal == "maximum" and len(graph.parts) == 2 and unbounded:
        if size := shortcuts.matching_size(graph, alive):
            bounds, ceiling = replace(bounds, min_size=size), size
    elif (
        goal != "edge-maximum"
        and bounds.min_parts == len(graph.parts)
        and (bounds.min_edges, bounds.max_edges) == (0, UNBOUNDED)
    ):
        graph = fused(graph)

    net = reduced_network(graph, goal, bounds, alive, lambda: collector.should_stop("reducing"))
    collector.work["removed: reduction"] = graph.vertex_count - len(net.part)
    required = np.isin(net.original, bounds.containing)
    if required.sum() < len(bounds.containing):
        return
    rules = make_rules(graph, goal, bounds, collector.needs_members, collector.query.limit)
    plan = Plan(net, rules, bounds.min_size, bounds.min_edges, member_type(graph))
    vertices = np.arange(len(required), dtype=np.int32)
    root = Node(vertices[required], vertices[~required], NOTHING)

    def search(workers: Workers) -> None:
        drive(workers, root, collector, ceiling)
        if collector.surplus:
            _settle_essential(workers, plan, root, collector)

    if address := collector.controls.scheduler:
        on_cluster(search, address, plan, collector)
    else:
        with threads(plan, collector.controls.threads) as workers:
            search(workers)


def _settle_essential(workers: Workers, plan: Plan, root: Node, collector: Collector) -> None:
    """When not every tie was listed, Eblen's test: is there a tie without this vertex?"""
    for vertex in collector.shared.tolist():
        without = plan.net.original[root.candidates] == vertex
        if vertex in collector.shared and without.any() and not collector.should_stop():
            probe = collector.probe()
            drive(
                workers,
                Node(root.clique, root.candidates[~without], root.candidates[without]),
                probe,
                collector.best,
            )
            collector.absorb(probe)


def _in_vertices(goal: str, bounds: Bounds) -> tuple[str, Bounds]:
    """Without parts, a clique's size fixes its edges, so the kernels need only count vertices."""

    def largest_with(edges: int) -> int:
        return (1 + math.isqrt(1 + 8 * edges)) // 2

    least = largest_with(bounds.min_edges - 1) + 1 if bounds.min_edges else 0
    most = largest_with(bounds.max_edges) if bounds.max_edges < UNBOUNDED else UNBOUNDED
    sizes = replace(
        bounds,
        min_size=max(bounds.min_size, least),
        max_size=min(bounds.max_size, most),
        min_edges=0,
        max_edges=UNBOUNDED,
    )
    return "maximum" if goal in MAXIMA else goal, sizes


def _compatible_with(graph: Graph, required: tuple[int, ...], goal: str) -> Array:
    alive = np.ones(graph.vertex_count, bool)
    for vertex in required:
        fits = graph.compatible(vertex)
        if goal == "one-per-part":
            fits[graph.part_of == graph.part_of[vertex]] = False
        fits[vertex] = True
        alive &= fits
    return alive


def rehearse(kernel: str) -> None:
    """Search a tiny graph, which compiles or loads what a real search will call."""
    graph = numbered_graph({"a": ["1"], "b": ["2"], "c": ["3"]}, [0, 0, 1], [1, 2, 2])
    query = Query(kernel)
    solve(graph, resolve(graph, query), Collector(graph, query, Controls()))
