"""One search on the engine: make a plan, find workers, and have them run its tasks."""

from kpcore.model.graph import Graph
from kpcore.model.query import Bounds
from kpcore.search.collector import Collector
from kpcore.search.engine.cluster import cluster
from kpcore.search.engine.node import Node
from kpcore.search.engine.plan import Plan, make_plan
from kpcore.search.engine.schedule import drive
from kpcore.search.engine.workers import Workers, threads


def solve(graph: Graph, bounds: Bounds, collector: Collector) -> None:
    plan = make_plan(graph, bounds, collector)
    if plan is None:
        return
    address = collector.controls.scheduler
    with (
        cluster(address, plan, collector) if address else threads(plan, collector.controls.threads)
    ) as workers:
        if workers:
            drive(workers, plan.root, collector, plan.ceiling)
            if collector.surplus:
                _settle_essential(workers, plan, collector)


def _settle_essential(workers: Workers, plan: Plan, collector: Collector) -> None:
    """When not every tie was listed, Eblen's test: is there a tie without this vertex?"""
    root = plan.root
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
