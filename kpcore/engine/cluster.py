"""The same tasks on Dask workers.

Tasks are pure, so when a worker dies Dask runs its tasks again, and each result is still taken
exactly once.
"""

import heapq
import time
import warnings
from collections.abc import Iterator
from concurrent.futures import CancelledError, wait
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from kpcore.collector import Collector
from kpcore.engine import warmup
from kpcore.engine.jit import SOURCES
from kpcore.engine.plan import MEMBER_BUDGET, Plan
from kpcore.engine.schedule import POLL_SECONDS, Workers
from kpcore.engine.tasks import Outcome, Task, run_task
from kpcore.errors import InputError, quoted

CONNECT_SECONDS = 5
SLICE_SECONDS = 0.25  # long enough to hide the scheduler's delay, short enough to stop soon


def run_slice(plan: Plan, task: Task, floor: int) -> list[Outcome]:
    """Run a task and its offspring until the time, or the room for results, is used up."""
    deadline = time.monotonic() + SLICE_SECONDS
    waiting, members = [task], 0
    outcomes: list[Outcome] = []
    while waiting and (not outcomes or (time.monotonic() < deadline and members < MEMBER_BUDGET)):
        outcome = run_task(plan, heapq.heappop(waiting), floor)
        for piece in outcome.rest:
            heapq.heappush(waiting, piece)
        outcomes.append(replace(outcome, rest=[]))
        members += len(outcome.members)
    outcomes[-1].rest.extend(waiting)
    return outcomes


def prepare_worker(kernel: str) -> str:
    warmup.start(kernel).result()
    return SOURCES


def held(plan: Plan) -> Plan:
    return plan


def _connect(address: str) -> Any:
    try:
        from distributed import Client  # noqa: PLC0415
    except ImportError:
        raise InputError(
            "--scheduler needs the cluster extra; in the project folder, run: pip install "
            '".[cluster]"'
        ) from None
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError):
        raise InputError(
            f"No Dask scheduler answers at {quoted(address)}; start one with `dask scheduler`, "
            "and give its tcp://HOST:PORT."
        ) from None


@contextmanager
def cluster(address: str, plan: Plan, kernel: str, collector: Collector) -> Iterator[Workers]:
    from_dask = "Sending large graph|Large object"
    with collector.clock_paused():
        client = _connect(address)
    with client, warnings.catch_warnings():
        warnings.filterwarnings("ignore", from_dask)
        try:
            with collector.clock_paused():
                _prepare(client, address, kernel, collector)
            # A task and not a scatter: the scheduler can make it again if its holders die.
            shared = client.submit(held, plan, pure=False)
            executor = client.get_executor(pure=False)
            slots = _Slots(client)
            yield Workers(
                lambda task, floor: executor.submit(run_slice, shared, task, floor), slots
            )
        except (CancelledError, OSError):
            if client.status == "running":  # the fault is local, such as a full disk
                raise
            collector.stopped = "cluster"


def _prepare(client: Any, address: str, kernel: str, collector: Collector) -> None:
    try:
        client.wait_for_workers(1, timeout=2 * CONNECT_SECONDS)
    except TimeoutError:
        raise InputError(
            f"The scheduler at {address} has no workers; start some with `dask worker {address}`."
        ) from None
    advice = "Install this same version of K-Partite Explorer on the scheduler and on every worker."
    pending = {
        client.get_executor(pure=False, workers=[worker], allow_other_workers=True).submit(
            prepare_worker, kernel
        )
        for worker in client.nthreads()
    }
    while pending and not collector.should_stop("compiling"):
        ready, pending = wait(pending, POLL_SECONDS)
        if any(future.exception() or future.result() != SOURCES for future in ready):
            raise InputError(f"A worker cannot run this engine. {advice}")


class _Slots:
    """Twice the cluster's threads, asked again now and then because workers come and go."""

    def __init__(self, client: Any) -> None:
        self._client, self._count, self._asked = client, 0, 0.0

    def __call__(self) -> int:
        if time.monotonic() - self._asked > 2 or not self._count:
            self._asked = time.monotonic()
            self._count = max(2 * sum(self._client.nthreads().values()), 1)
        return self._count
