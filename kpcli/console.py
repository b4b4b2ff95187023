"""Notes, progress and Ctrl-C. Everything here goes to standard error."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from kpcore.model.progress import Progress

BAD_INPUT, STOPPED_EARLY = 2, 3
_LOADING_SECONDS = 3  # a longer wait means the kernels were not in the cache


def say(text: str) -> None:
    with suppress(OSError):
        print(text, file=sys.stderr, flush=True)  # noqa: T201


@contextmanager
def cancel_on_interrupt() -> Iterator[threading.Event]:
    """The first Ctrl-C asks the search to stop, so that its output stays whole."""
    cancel = threading.Event()

    def interrupted(*_: object) -> None:
        cancel.set()

    previous = signal.signal(signal.SIGINT, interrupted)
    try:
        yield cancel
    finally:
        signal.signal(signal.SIGINT, previous)


@contextmanager
def progress_display(shares_terminal: bool) -> Iterator[Callable[[Progress], None]]:
    """A progress bar on a terminal that results are not printed to. Elsewhere, one line if
    compiling.
    """
    if shares_terminal or not sys.stderr.isatty():
        ticks = 0

        def mention_compiling(progress: Progress) -> None:
            nonlocal ticks
            ticks += progress.stage == "compiling"
            if progress.stage == "compiling" and ticks == 10 * _LOADING_SECONDS:
                say("Compiling the engine. This is done once, if its cache can be written.")

        yield mention_compiling
        return

    with share_display("Starting") as show:
        yield lambda progress: show(progress.fraction, progress.describe())


@contextmanager
def share_display(description: str) -> Iterator[Callable[..., None]]:
    """A progress bar, if standard error is a terminal."""
    from rich.console import Console  # noqa: PLC0415
    from rich.progress import Progress as Bar  # noqa: PLC0415

    with Bar(
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not sys.stderr.isatty(),
    ) as bar:
        task = bar.add_task(description, total=1)
        yield lambda share, words=description: bar.update(task, description=words, completed=share)
