"""Keeps workers busy with tasks, and hands their cliques to the collector."""

import heapq
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass

from kpcore.search.background import POLL_SECONDS
from kpcore.search.collector import Collector
from kpcore.search.engine.node import Node
from kpcore.search.engine.plan import Plan
from kpcore.search.engine.tasks import Outcome, Task, run_task


@dataclass(frozen=True)
class Workers:
    submit: Callable[[Task, int], Future[list[Outcome]]]  # takes a task and the floor
    slots: Callable[[], int]  # how many tasks may be under way; this bounds the memory in flight


@contextmanager
def threads(plan: Plan, count: int) -> Iterator[Workers]:
    def work(task: Task, floor: int) -> list[Outcome]:
        return [run_task(plan, task, floor)]

    def work_here(task: Task, floor: int) -> Future[list[Outcome]]:
        future: Future[list[Outcome]] = Future()
        future.set_result(work(task, floor))
        return future

    if count == 1:
        yield Workers(work_here, lambda: 1)
        return
    pool = ThreadPoolExecutor(count, thread_name_prefix="kpx-search")
    try:
        # Twice the threads, so that none idles while the collector works.
        yield Workers(lambda task, floor: pool.submit(work, task, floor), lambda: 2 * count)
    finally:
        pool.shutdown(cancel_futures=True)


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
