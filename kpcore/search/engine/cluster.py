"""The same tasks on Dask workers.

Tasks are pure, so when a worker dies Dask runs its tasks again, and each result is still taken
exactly once. Dask's calls can wait for ever on a silent peer, so those that ask the scheduler
something are made in the background.
"""

import heapq
import logging
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from kpcore.model.errors import InputError, quoted
from kpcore.search.background import awaited, in_background
from kpcore.search.collector import Collector
from kpcore.search.engine import stamps, warmup
from kpcore.search.engine.kernels.jit import fingerprint
from kpcore.search.engine.plan import MEMBER_BUDGET, Plan
from kpcore.search.engine.tasks import Outcome, Task, run_task
from kpcore.search.engine.workers import Workers

ENGINE_VERSION = fingerprint(Path(__file__).parent)  # workers must run these very sources
CONNECT_SECONDS = 5
RECOUNT_SECONDS = 2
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
    return ENGINE_VERSION


def held(plan: Plan) -> Plan:
    return plan


@contextmanager
def cluster(address: str, plan: Plan, collector: Collector) -> Iterator[Workers | None]:
    """The cluster's workers, or None if the search ended before they were ready."""
    client = _connect(address, collector)
    if client is None:
        yield None
        return
    logging.getLogger("distributed.client").addFilter(_is_news)
    with client, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph|Large object")
        workers = None
        with _noting_loss(client, collector):
            threads = _prepare(client, address, collector)
            workers = None if collector.stopped else _DaskWorkers(client, plan, threads)
        with _noting_loss(client, collector):
            yield workers


def _is_news(record: logging.LogRecord) -> bool:
    """Dask warns of results that it could not fetch, even those we gave up by stopping."""
    return not record.getMessage().startswith("Couldn't gather")


@contextmanager
def _noting_loss(client: Any, collector: Collector) -> Iterator[None]:
    from distributed.comm import CommClosedError  # noqa: PLC0415

    try:
        yield
    except CommClosedError:  # fetching a result can fail before the client knows of the loss
        collector.stopped = "cluster"
    except Exception:  # Dask has many ways to say that its scheduler is gone
        if client.status == "running":  # the fault is local, such as a full disk
            raise
        collector.stopped = "cluster"


def _connect(address: str, collector: Collector) -> Any:
    """Dask's client, or None if the search was stopped first."""
    try:
        with collector.clock_paused():
            from distributed import Client  # noqa: PLC0415
    except ImportError:
        raise InputError(
            "--scheduler needs the cluster extra; in the project folder, run: pip install "
            '".[cluster]"'
        ) from None
    connecting = in_background(
        lambda: Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    )
    try:
        if awaited(connecting, collector, "connecting", patience=2 * CONNECT_SECONDS):
            return connecting.result()
    except (OSError, ValueError, TypeError, RuntimeError):
        raise InputError(
            f"No Dask scheduler answers at {quoted(address)}; start one with `dask scheduler`, "
            "and give its tcp://HOST:PORT, which is not that of its dashboard."
        ) from None
    return None


def _submit(client: Any, call: Callable[..., Any], *arguments: Any, **where: Any) -> Future[Any]:
    """Not Dask's executor, which logs a traceback for each result on its way when we stop."""
    from distributed import KilledWorker  # noqa: PLC0415

    remote = client.submit(call, *arguments, pure=False, **where)
    future: Future[Any] = Future()

    async def relay() -> None:
        try:
            future.set_result(await remote)
        except KilledWorker:
            future.set_exception(
                InputError(
                    "One worker after another died on the same task, most likely for lack of "
                    "memory. See the workers' logs, and start them with a higher --memory-limit "
                    "or fewer --nthreads."
                )
            )
        except Exception as fault:  # noqa: BLE001 - raised again in whoever waits
            future.set_exception(fault)

    client.loop.add_callback(relay)
    return future


def _prepare(client: Any, address: str, collector: Collector) -> dict[str, int]:
    """Have every worker compile the engine. Returns the threads of each."""

    def roll_call() -> Any:
        client.wait_for_workers(1)
        return client.nthreads()

    present = in_background(roll_call)
    try:
        if not awaited(present, collector, "connecting", patience=2 * CONNECT_SECONDS):
            return {}
    except TimeoutError:
        raise InputError(
            f"The scheduler at {address} has no workers; start some with `dask worker {address}`."
        ) from None
    if present.exception():  # it may come before the client knows of the loss
        collector.stopped = "cluster"
        return {}
    threads: dict[str, int] = present.result()
    kernel = stamps.kernel_for(collector.graph, collector.query)
    preparing = [
        _submit(client, prepare_worker, kernel, workers=[worker], allow_other_workers=True)
        for worker in threads
    ]
    for future in preparing:
        if awaited(future, collector, "compiling") and (
            future.exception() or future.result() != ENGINE_VERSION
        ):
            raise InputError(
                "A worker cannot run this engine. Install this same version of K-Partite Explorer "
                "on the scheduler and on every worker."
            )
    return threads


class _DaskWorkers:
    def __init__(self, client: Any, plan: Plan, threads: dict[str, int]) -> None:
        self._client, self._threads, self._asked = client, threads, time.monotonic()
        self._answer: Future[dict[str, int]] | None = None
        # A task and not a scatter: the scheduler can make it again if its holders die.
        self._plan = client.submit(held, plan, pure=False)

    def submit(self, task: Task, floor: int) -> Future[list[Outcome]]:
        return _submit(self._client, run_slice, self._plan, task, floor)

    def slots(self) -> int:
        """Twice the cluster's threads, asked again now and then because workers come and go."""
        if self._answer is None and time.monotonic() - self._asked > RECOUNT_SECONDS:
            self._answer = in_background(self._client.nthreads)
        elif self._answer is not None and self._answer.done():
            if not self._answer.exception():  # a lost scheduler shows in the tasks
                self._threads = self._answer.result()
            self._answer, self._asked = None, time.monotonic()
        return max(2 * sum(self._threads.values()), 1)
