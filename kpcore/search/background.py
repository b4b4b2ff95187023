"""Calls that cannot be interrupted, made so that the wait for them can be."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

from kpcore.search.collector import Collector

POLL_SECONDS = 0.05
HALF_WAY_SECONDS = 12  # a wait tells no progress, so its bar closes in on the end at this pace
Result = TypeVar("Result")


def in_background(call: Callable[[], Result]) -> Future[Result]:
    """Not an executor: Python joins an executor's threads at exit, and this one may never end."""
    future: Future[Result] = Future()

    def run() -> None:
        try:
            future.set_result(call())
        except BaseException as fault:  # noqa: BLE001 - raised again in whoever waits
            future.set_exception(fault)

    threading.Thread(target=run, name="kpx-background", daemon=True).start()
    return future


def awaited(
    future: Future[Any], collector: Collector, stage: str, patience: float = math.inf
) -> bool:
    """Wait, off the search's clock. False if the search was stopped first."""
    started = time.monotonic()
    with collector.clock_paused():
        while wait([future], POLL_SECONDS).not_done:
            waited = time.monotonic() - started
            if collector.should_stop(stage, 1 - 0.5 ** (waited / HALF_WAY_SECONDS)):
                return False
            if waited > patience:
                raise TimeoutError
    return True
