"""From a graph and a query to what the kernels work on."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.cliques import member_type
from kpcore.model.graph import Graph
from kpcore.model.query import MAXIMA, Bounds
from kpcore.model.values import UNBOUNDED
from kpcore.search.collector import Collector
from kpcore.search.engine.fusing import fused
from kpcore.search.engine.kernels.structures import (
    LIST_ALL,
    MOST_EDGES,
    MOST_VERTICES,
    ONE_PER_PART,
    Network,
    Rules,
    Table,
    Wanted,
)
from kpcore.search.engine.node import NOTHING, Node, Trail, side_costs
from kpcore.search.engine.reduction import reduced_network
from kpcore.search.engine.stamps import kernel_for

GOAL_CODES = {
    "maximal": LIST_ALL,
    "maximum": MOST_VERTICES,
    "edge-maximum": MOST_EDGES,
    "one-per-part": ONE_PER_PART,
}
STEP_BUDGET = 20_000_000  # some tens of milliseconds
MEMBER_BUDGET = 2_000_000
DENSE_LIMIT = 4096  # a matrix of 2 MiB
LISTS_FROM = 2048


class Sides(NamedTuple):
    """What the search for maximal bicliques works on."""

    table: Table
    wanted: Wanted
    largest: int  # no clique has more vertices


@dataclass(frozen=True)
class Plan:
    """All that a worker needs besides its task. It is sent to a cluster once."""

    net: Network
    rules: Rules
    min_size: int
    min_edges: int
    member_type: type
    root: Node
    sides: Sides | None

    @property
    def start(self) -> Node | Trail:
        """The whole search."""
        if not self.sides:
            return self.root
        last = self.sides.table.last
        return Trail((), 0, last + 1 - int(self.net.starts[self.net.part[last]]))


def make_plan(graph: Graph, bounds: Bounds, collector: Collector) -> Plan | None:
    """None if it is already plain that no clique answers the query."""
    goal = collector.query.goal
    bicliques = kernel_for(graph, collector.query) == "bicliques"
    if not graph.parts:
        goal, bounds = _in_vertices(goal, bounds)
    alive = compatible_with(graph, bounds.containing, goal)
    if goal == "one-per-part":
        # All these cliques are alike in size and edges, so one stands for all.
        if 0 in graph.part_sizes.values() or replace(bounds, containing=()).breach(
            graph, graph.starts[:-1].tolist()
        ):
            return None
    elif (
        goal != "edge-maximum"
        and bounds.min_parts == len(graph.parts)
        and (bounds.min_edges, bounds.max_edges) == (0, UNBOUNDED)
    ):
        graph = fused(graph)

    net = reduced_network(graph, goal, bounds, alive, collector)
    collector.work["removed: reduction"] = graph.vertex_count - len(net.part)
    required = np.isin(net.original, bounds.containing)
    if required.sum() < len(bounds.containing) or not len(required):
        return None
    rules = _rules(graph, goal, bounds, collector.needs_members, collector.query.limit)
    vertices = np.arange(len(required), dtype=np.int32)
    root = Node(vertices[required], vertices[~required], NOTHING)
    sides = _sides(net, bounds) if bicliques else None
    return Plan(net, rules, bounds.min_size, bounds.min_edges, member_type(graph), root, sides)


def _sides(net: Network, bounds: Bounds) -> Sides:
    """The required vertices need no care: they fit all that is left, so every clique has them."""
    side = int(side_costs(net).argmin())
    first = np.append(net.offsets[:, 0], len(net.neighbours))
    last = int(net.starts[side + 1]) - 1
    table = Table(first, net.neighbours, np.arange(len(first)), net.original, last, 0)
    sizes = bounds.min_size, bounds.min_edges, bounds.max_size, bounds.max_edges
    wanted = Wanted(bounds.lb[side], bounds.lb[1 - side], *sizes)
    return Sides(table, wanted, int(np.maximum.reduceat(np.diff(first), net.starts[:2]).sum()))


def _rules(graph: Graph, goal: str, bounds: Bounds, store: bool, limit: int | None) -> Rules:
    free = graph.free.copy()
    if goal == "one-per-part":
        np.fill_diagonal(free, False)
    return Rules(
        GOAL_CODES[goal],
        np.array(bounds.lb, np.int64),
        free,
        bounds.min_parts,
        bounds.max_size,
        bounds.max_edges,
        store,
        STEP_BUDGET,
        # A task that has more cliques than were asked for should say so at once.
        MEMBER_BUDGET if limit is None else min(MEMBER_BUDGET, 64 * (limit + 64)),
        DENSE_LIMIT,
        min(LISTS_FROM, DENSE_LIMIT),
    )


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


def compatible_with(graph: Graph, required: tuple[int, ...], goal: str) -> Array:
    """A mask of these vertices, and of those that can share a clique with them all."""
    alive = np.ones(graph.vertex_count, bool)
    for vertex in required:
        fits = graph.compatible(vertex)
        if goal == "one-per-part":
            fits[graph.part_of == graph.part_of[vertex]] = False
        fits[vertex] = True
        alive &= fits
    return alive
