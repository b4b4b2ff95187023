"""Keeps workers busy with tasks, and hands their cliques to the collector."""

import heapq
from concurrent.futures import FIRST_COMPLETED, Future, wait

from kpcore.search.background import POLL_SECONDS
from kpcore.search.collector import Collector
from kpcore.search.engine.node import Node
from kpcore.search.engine.tasks import Outcome, Task
from kpcore.search.engine.workers import Workers


def drive(workers: Workers, root: Node, collector: Collector, ceiling: int) -> None:
    """Search below a node, where no clique scores over `ceiling`.

    The earliest task goes first, so that few are ever waiting.
    """
    waiting = [Task((), 1.0, root)]
    running: set[Future[list[Outcome]]] = set()
    fraction = 0.0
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
            if collector.needs_members:
                collector.add(outcome.members, outcome.sizes, outcome.task_order, outcome.by_size)
            else:
                collector.add_counts(outcome.by_size)
            for task in outcome.rest:
                heapq.heappush(waiting, task)
