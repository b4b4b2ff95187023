"""A graph's Check notes, each with the button that mends it."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

import streamlit as st

from kpcore.files.doubt import CHECK, Doubt
from kpcore.model.graph import Graph
from kpui.widgets import text


def check_notes(
    graph: Graph,
    key: str,
    mend: Callable[[Mapping[str, Any], str | None], None],
    only: Collection[str] | None = None,
) -> None:
    """`only` names the options that `mend` can set, if it cannot set them all."""
    for index, note in enumerate(note for note in graph.notes if note.startswith(CHECK)):
        with st.container(horizontal=True, vertical_alignment="center"):
            text.notice(note.removeprefix(CHECK), "warning")
            if (
                isinstance(note, Doubt)
                and note.remedy
                and set(note.options) <= set(only or note.options)
            ):
                st.button(
                    note.remedy,
                    f"{key}_remedy_{index}",
                    on_click=mend,
                    args=(note.options, note.file),
                )
