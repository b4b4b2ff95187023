"""Keeps workers busy with tasks, and hands their cliques to the collector."""

import heapq
from concurrent.futures import FIRST_COMPLETED, Future, wait

from kpcore.model.values import UNBOUNDED
from kpcore.search.background import POLL_SECONDS
from kpcore.search.collector import Collector
from kpcore.search.engine.node import Node, Trail
from kpcore.search.engine.rounds import Round
from kpcore.search.engine.tasks import Outcome, Task
from kpcore.search.engine.workers import Workers


def drive(
    workers: Workers,
    root: Node | Trail,
    collector: Collector,
    ceiling: int = UNBOUNDED,
    part: Round | None = None,
) -> None:
    """Search below a node, where no clique scores over `ceiling`.

    The earliest task goes first, so that few are ever waiting.
    """
    running: set[Future[list[Outcome]]] = set()
    fraction, end = part.span if part else (0.0, 1.0)
    waiting = [Task((), end - fraction, root)]
    while (waiting or running) and collector.floor <= ceiling:
        if collector.should_stop(fraction=fraction):
            return
        while waiting and len(running) < workers.slots():
            running.add(workers.submit(heapq.heappop(waiting), collector.floor))
        finished, running = wait(running, POLL_SECONDS, FIRST_COMPLETED)
        for outcome in (outcome for future in finished for outcome in future.result()):
            if collector.should_stop(fraction=fraction):
                return
            fraction += outcome.share_done
            collector.work["nodes"] += outcome.nodes
            if part:
                collector.add(*part.own(collector.graph, outcome.members, outcome.sizes))
            elif collector.needs_members:
                collector.add(outcome.members, outcome.sizes, outcome.task_order, outcome.by_size)
            else:
                collector.add_counts(outcome.by_size)
            for task in outcome.rest:
                heapq.heappush(waiting, task)
