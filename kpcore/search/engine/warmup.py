"""Compiles the kernels, once and in the background, so that a wait for them can be stopped."""

import threading
from concurrent.futures import Future

from kpcore.search.background import awaited, in_background
from kpcore.search.collector import Collector

_lock = threading.Lock()
_started: dict[str, Future[None]] = {}


def kernel_for(goal: str) -> str:
    """One kernel serves every goal but one-per-part. Each is named after a goal that uses it."""
    return goal if goal == "one-per-part" else "maximal"


def start(kernel: str = "maximal") -> Future[None]:
    with _lock:
        if kernel not in _started:
            _started[kernel] = in_background(lambda: _compile(kernel))
        return _started[kernel]


def await_ready(kernel: str, collector: Collector) -> bool:
    """Wait for a kernel. False if the search was stopped first."""
    compiling = start(kernel)
    if ready := awaited(compiling, collector, "compiling"):
        compiling.result()
    return ready


def _compile(kernel: str) -> None:
    from kpcore.search.engine.rehearsal import rehearse  # noqa: PLC0415 - loads numba

    rehearse(kernel)
