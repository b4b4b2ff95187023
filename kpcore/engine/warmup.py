"""Compiles the kernels, once and in the background, so that a wait for them can be stopped."""

import threading
from concurrent.futures import Future, wait

from kpcore.collector import Collector

_lock = threading.Lock()
_started: dict[str, Future[None]] = {}


def kernel_for(goal: str) -> str:
    """One kernel serves every goal but one-per-part. Each is named after a goal that uses it."""
    return goal if goal == "one-per-part" else "maximal"


def start(kernel: str = "maximal") -> Future[None]:
    with _lock:
        if kernel not in _started:
            _started[kernel] = Future()
            threading.Thread(
                target=_compile, args=(kernel,), name="kpx-compile", daemon=True
            ).start()
        return _started[kernel]


def await_ready(kernel: str, collector: Collector) -> bool:
    """Wait for a kernel. False if the search was stopped first."""
    future = start(kernel)
    with collector.clock_paused():
        while wait([future], 0.05).not_done:
            if collector.should_stop("compiling"):
                return False
    future.result()
    return True


def _compile(kernel: str) -> None:
    try:
        from kpcore.engine.solve import rehearse  # noqa: PLC0415

        rehearse(kernel)
    except BaseException as fault:  # noqa: BLE001 - raised again in whoever waits
        _started[kernel].set_exception(fault)
    else:
        _started[kernel].set_result(None)
