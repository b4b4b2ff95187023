"""Long work with someone watching: a bar in a notebook, and an interrupt that loses nothing.

A script gets neither. There, Ctrl-C should end the script, and not just one search in it.
"""

import inspect
import secrets
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from functools import wraps
from html import escape
from typing import Any, ParamSpec, TypeVar

from kpcore.model.progress import Progress

QUIET_SECONDS, REDRAW_SECONDS = 0.5, 0.2
Options = ParamSpec("Options")
Result = TypeVar("Result")
_under_way = ContextVar("attended", default=False)


def attended(words: str) -> Callable[[Callable[Options, Result]], Callable[Options, Result]]:
    """Fills in the `progress` and `cancel` that a function takes, where the caller has not."""

    def decorate(function: Callable[Options, Result]) -> Callable[Options, Result]:
        stoppable = "cancel" in inspect.signature(function).parameters

        @wraps(function)
        def run(*arguments: Options.args, **options: Options.kwargs) -> Result:
            if not _is_attended():
                return function(*arguments, **options)
            with ExitStack() as stack:
                show = stack.enter_context(progress_bar(words))
                options["progress"] = options.get("progress") or show
                if stoppable:
                    cancel: Any = options.get("cancel") or threading.Event()
                    options["cancel"] = stack.enter_context(_set_by_interrupt(cancel))
                return function(*arguments, **options)

        return run

    return decorate


def _shell() -> Any:
    ipython = sys.modules.get("IPython")
    return ipython and ipython.get_ipython()


def _is_attended() -> bool:
    on_top = threading.current_thread() is threading.main_thread() and not _under_way.get()
    return on_top and bool(_shell() or hasattr(sys, "ps1"))


@contextmanager
def progress_bar(words: str) -> Iterator[Callable[[Progress | float], None]]:
    """It appears only in a notebook, once the work has taken a while, and goes at the end."""
    if not (_is_attended() and hasattr(_shell(), "kernel")):
        yield lambda _: None
        return
    name, shown, due = secrets.token_hex(8), False, time.monotonic() + QUIET_SECONDS

    def publish(html: str, text: str) -> None:
        _shell().display_pub.publish(
            {"text/html": html, "text/plain": text}, transient={"display_id": name}, update=shown
        )

    def show(state: Progress | float) -> None:
        nonlocal shown, due
        if time.monotonic() >= due:
            share, text = (
                (state.fraction, state.describe())
                if isinstance(state, Progress)
                else (state, words)
            )
            publish(f'<progress value="{share:.3f}"></progress> {escape(text)}', text)
            shown, due = True, time.monotonic() + REDRAW_SECONDS

    token = _under_way.set(True)
    try:
        yield show
    finally:
        _under_way.reset(token)
        if shown:
            publish("", "")


@contextmanager
def _set_by_interrupt(cancel: threading.Event) -> Iterator[threading.Event]:
    """A second interrupt is raised as usual, in case the work does not heed `cancel`."""
    interrupts = 0

    def interrupted(*_: object) -> None:
        nonlocal interrupts
        interrupts += 1
        cancel.set()
        if interrupts > 1:
            raise KeyboardInterrupt

    previous = signal.signal(signal.SIGINT, interrupted)
    try:
        yield cancel
    finally:
        signal.signal(signal.SIGINT, previous)
    if interrupts:
        sys.stderr.write("Interrupted: the result holds only what was found so far.\n")
