"""One search on the engine, from the graph to the collector."""

import numpy as np

from kpcore.arrays import Array
from kpcore.cliques import member_type
from kpcore.collector import Collector, Controls
from kpcore.engine.node import NOTHING, Node
from kpcore.engine.plan import Plan, make_rules, reduced_network
from kpcore.engine.schedule import drive, threads
from kpcore.engine.tasks import Task
from kpcore.graph import Graph, numbered_graph
from kpcore.query import Bounds, Query, resolve


def solve(graph: Graph, bounds: Bounds, collector: Collector) -> None:
    goal = collector.query.goal
    alive = _compatible_with(graph, bounds.containing)
    net = reduced_network(graph, bounds, alive, lambda: collector.should_stop("reducing"))
    required = np.isin(net.original, bounds.containing)
    if required.sum() < len(bounds.containing):
        return
    rules = make_rules(graph, goal, bounds, collector.needs_members)
    plan = Plan(net, rules, bounds.min_size, bounds.min_edges, member_type(graph))
    vertices = np.arange(len(required), dtype=np.int32)
    root = Task((), 1.0, Node(vertices[required], vertices[~required], NOTHING))
    with threads(plan, collector.controls.threads) as workers:
        drive(workers, root, collector)


def _compatible_with(graph: Graph, required: tuple[int, ...]) -> Array:
    alive = np.ones(graph.vertex_count, bool)
    for vertex in required:
        fits = graph.compatible(vertex)
        fits[vertex] = True
        alive &= fits
    return alive


def rehearse(_kernel: str) -> None:
    """Search a tiny graph, which compiles or loads what a real search will call."""
    graph = numbered_graph({"a": ["1"], "b": ["2"], "c": ["3"]}, [0, 0, 1], [1, 2, 2])
    solve(graph, resolve(graph, Query()), Collector(graph, Query(), Controls()))
