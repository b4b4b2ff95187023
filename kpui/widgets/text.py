"""Text that may hold users' labels. It goes out as escaped HTML, never as Markdown."""

import re
from collections.abc import Iterable, Mapping
from html import escape

import streamlit as st

from kpcore.model.graph import Graph
from kpcore.model.wording import part_title
from kpcore.output.pictures.style import part_style

Columns = Mapping[str, Iterable[object]]
_OPENERS = {"error": "Problem: ", "warning": "Note: "}  # never colour alone


def notice(words: str, tone: str = "info") -> None:
    role = "alert" if tone == "error" else "status"
    st.html(
        f'<p class="kpx-notice {tone}" '
        f'role="{role}"><b>{_OPENERS.get(tone, "")}</b>{escape(words)}</p>'
    )


def plain(words: str, lead: str = "") -> None:
    st.html(f'<p class="kpx-plain"><b>{escape(lead)}</b> {escape(words)}</p>')


def small(words: str) -> None:
    st.html(f'<p class="kpx-small">{escape(words)}</p>')


def bullets(lines: Iterable[str]) -> None:
    st.html(f'<ul class="kpx-small">{"".join(f"<li>{escape(line)}</li>" for line in lines)}</ul>')


def table(title: str, columns: Columns) -> None:
    """Cells wrap. Streamlit's grid cuts long names, which often differ only at the end."""

    def cell(value: object) -> str:
        if isinstance(value, str):
            return f'<td class="{"short" * (len(value) < 16)}">{escape(value)}</td>'
        return f'<td class="number">{value:,}</td>'

    head = "".join(f'<th scope="col">{escape(name)}</th>' for name in columns)
    rows = (f"<tr>{''.join(map(cell, row))}</tr>" for row in zip(*columns.values(), strict=True))
    st.html(
        f'<div class="kpx-table" tabindex="0" role="region" aria-label="{escape(title)}"><table>'
        f"<thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table></div>"
    )


def literal(words: str) -> str:
    """For a widget's label, which is always Markdown."""
    # The word joiner keeps addresses and :shortcodes: from being recognised.
    return re.sub(r"([!-/:-@\[-`{-~])", "\u2060\\\\\\1", " ".join(words.split()))


def part_label(graph: Graph, part: int) -> str:
    return f"{part_style(part).glyph} {part_title(graph.blocks[part])}"


def part_html(graph: Graph, part: int) -> str:
    style = part_style(part)
    return (
        f'<span style="color:{style.colour}">{style.glyph}</span> '
        f"<b>{escape(part_title(graph.blocks[part]))}</b>"
    )
