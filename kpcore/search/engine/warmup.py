"""Compiles the kernels, once and in the background, so that a wait for them can be stopped."""

import os
import subprocess
import sys
import threading
from concurrent.futures import Future
from contextlib import suppress

from kpcore.search.background import awaited, in_background
from kpcore.search.collector import Collector
from kpcore.search.engine import stamps

CHILD_NICENESS = 7  # pages go first, yet a search that waits for the child is not starved
_CHILD = f"import sys; sys.path[:] = sys.argv[2:]; import {__name__} as w; w.as_child(sys.argv[1])"

_lock = threading.Lock()
_started: dict[str, Future[None]] = {}
_own_process = threading.Event()


def claim_process() -> None:
    """Say that no one else's numba code runs here, which lets numba load sooner."""
    _own_process.set()


def start(kernel: str = "maximal", *, apart: bool = False) -> Future[None]:
    """`apart` compiles in a child process, which leaves this one's interpreter lock free."""
    with _lock:
        if kernel not in _started:
            _started[kernel] = in_background(lambda: _prepare(kernel, apart))
        return _started[kernel]


def is_ready(kernel: str) -> bool:
    return kernel in _started and _started[kernel].done()


def await_ready(kernel: str, collector: Collector) -> bool:
    """Wait for a kernel. False if the search was stopped first."""
    compiling = start(kernel)
    if ready := awaited(compiling, collector, "compiling"):
        compiling.result()
    return ready


def as_child(kernel: str) -> None:
    """Fill the cache, but end as soon as the parent does, which closes standard input."""
    if hasattr(os, "nice"):
        os.nice(CHILD_NICENESS)
    claim_process()
    start(kernel).add_done_callback(lambda _: os._exit(0))
    os.read(0, 1)
    os._exit(0)


def _prepare(kernel: str, apart: bool) -> None:
    if apart and not stamps.is_stamped(kernel) and stamps.can_stamp(kernel):
        with (
            suppress(OSError),  # whatever the child leaves undone is compiled below
            subprocess.Popen(
                [sys.executable, "-c", _CHILD, kernel, *sys.path],
                stdin=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
            ) as child,
        ):
            child.wait()
    if _own_process.is_set():
        from kpcore.search.engine.kernels.jit import skip_blas  # noqa: PLC0415 - loads numba

        skip_blas()
    from kpcore.search.engine.rehearsal import rehearse  # noqa: PLC0415 - loads numba

    rehearse(kernel)
    stamps.stamp(kernel)
