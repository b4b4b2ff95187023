"""Whatever runs tasks, and the two ways to run them in this process."""

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Protocol

from kpcore.search.engine.plan import Plan
from kpcore.search.engine.tasks import Outcome, Task, run_task


class Workers(Protocol):
    def submit(self, task: Task, floor: int) -> Future[list[Outcome]]: ...

    def slots(self) -> int:
        """How many tasks may be under way. This bounds the memory in flight."""


@dataclass(frozen=True)
class _ThisThread:
    plan: Plan

    def submit(self, task: Task, floor: int) -> Future[list[Outcome]]:
        future: Future[list[Outcome]] = Future()
        future.set_result([run_task(self.plan, task, floor)])
        return future

    def slots(self) -> int:
        return 1


@dataclass(frozen=True)
class _Pool:
    plan: Plan
    pool: ThreadPoolExecutor
    count: int

    def submit(self, task: Task, floor: int) -> Future[list[Outcome]]:
        return self.pool.submit(lambda: [run_task(self.plan, task, floor)])

    def slots(self) -> int:
        return 2 * self.count  # so that no thread idles while the collector works


@contextmanager
def threads(plan: Plan, count: int) -> Iterator[Workers]:
    if count == 1:
        yield _ThisThread(plan)
        return
    pool = ThreadPoolExecutor(count, thread_name_prefix="kpx-search")
    try:
        yield _Pool(plan, pool, count)
    finally:
        pool.shutdown(cancel_futures=True)
