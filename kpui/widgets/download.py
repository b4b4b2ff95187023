"""A button whose file is made when it is pressed, and which says why if that fails."""

import io
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from queue import Empty, SimpleQueue
from typing import Any

import pandas as pd
import streamlit as st

from kpcore.model.errors import InputError
from kpcore.output.exports.frames import write_frame
from kpui.widgets import text

_REQUEST_SECONDS = 5  # the browser sends the click and the request for the file together


def download_button(
    label: str, make: Callable[[], bytes | str], file: str, mime: str | None = None, **more: Any
) -> None:
    with st.container(width="content"):
        _button(label, make, file, mime, more)


@st.fragment
def _button(
    label: str, make: Callable[[], bytes | str], file: str, mime: str | None, more: dict[str, Any]
) -> None:
    """Streamlit calls `make` outside any run of the page, and drops the words of its error.

    So the run that the click starts waits to hear how it went.
    """
    attempts: SimpleQueue[Future[None]] = st.session_state.setdefault(
        f"attempts to {more.get('key', label)}", SimpleQueue()
    )

    def attempt() -> bytes | str:
        outcome: Future[None] = Future()
        attempts.put(outcome)
        try:
            data = make()
        except Exception as fault:
            outcome.set_exception(fault)
            raise
        outcome.set_result(None)
        return data

    if st.download_button(label, attempt, file, mime, **more) and (fault := _fault(attempts)):
        text.notice(_explained(fault), "error")


def _fault(attempts: SimpleQueue[Future[None]]) -> BaseException | None:
    try:
        latest = attempts.get(timeout=_REQUEST_SECONDS)
        while not attempts.empty():
            latest = attempts.get_nowait()
    except Empty:
        return None
    return latest.exception()


def _explained(fault: BaseException) -> str:
    if isinstance(fault, InputError):
        return str(fault)
    if isinstance(fault, MemoryError):
        return (
            "There is not enough memory to make this file; choose less, or use kpx in a terminal."
        )
    return "This file could not be made; the terminal has the details."


def frame_download(frame: pd.DataFrame, name: str, about: Sequence[str]) -> None:
    """As a workbook, which has room to say how the table was made."""

    def make() -> bytes:
        file = io.BytesIO()
        write_frame(file, frame, "xlsx", about)
        return file.getvalue()

    download_button(f"Download the {name}", make, f"{name}.xlsx", icon=":material/download:")
