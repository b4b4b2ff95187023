"""Long work on a thread of its own, so that the page stays alive."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import wait
from typing import Generic, TypeVar

from kpcore.model.errors import InputError
from kpcore.model.progress import Progress, Tick
from kpcore.search.background import POLL_SECONDS, in_background

Result = TypeVar("Result")
Report = Callable[[float, str], None]  # the share done, and what is happening
QUICK_SECONDS = 0.5  # work that ends this soon never shows a progress bar


class StoppedError(InputError):
    """The visitor pressed Stop on work that has nothing to show unless it finishes."""


class Job(Generic[Result]):
    def __init__(
        self, work: Callable[[Report, threading.Event], Result], abandoned: Callable[[], bool]
    ) -> None:
        self.cancel = threading.Event()
        self.fraction, self.status = 0.0, "Starting"
        self._abandoned = abandoned
        self._future = in_background(lambda: work(self._report, self.cancel))
        wait([self._future], QUICK_SECONDS)

    @property
    def done(self) -> bool:
        return self._future.done()

    @property
    def succeeded(self) -> bool:
        return self.done and self._future.exception() is None

    def result(self) -> Result:
        """Raises what the work raised."""
        return self._future.result()

    def stop(self) -> None:
        self.cancel.set()
        self.status = "Stopping"
        wait([self._future], QUICK_SECONDS)

    def _report(self, fraction: float, status: str) -> None:
        self.fraction, self.status = fraction, status
        if self._abandoned():
            self.cancel.set()


def relay(report: Report) -> Callable[[Progress], None]:
    """A progress callback for a search."""
    return lambda progress: report(progress.fraction, progress.describe())


def ticker(report: Report, cancel: threading.Event, status: str) -> Tick:
    """A progress callback for work that has nothing to show unless it finishes."""

    def tick(share: float) -> None:
        report(share, status)
        if cancel.is_set():
            raise StoppedError("It was stopped, and nothing has changed.")

    return tick


def abandonable(
    work: Callable[[Tick], Result], status: str
) -> Callable[[Report, threading.Event], Result]:
    """Work that may be slow to tick. Stop answers at once, and the work ends at its next tick."""

    def run(report: Report, cancel: threading.Event) -> Result:
        done = 0.0

        def note(share: float, _status: str) -> None:
            nonlocal done
            done = share

        started = time.monotonic()
        inner = in_background(lambda: work(ticker(note, cancel, status)))
        while wait([inner], POLL_SECONDS).not_done:
            ticker(report, cancel, f"{status}, {time.monotonic() - started:.0f} s so far")(done)
        return inner.result()

    return run
