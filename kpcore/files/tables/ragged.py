"""Rows of any length, each a vertex and its neighbours, as a table of pairs."""

from collections.abc import Iterable, Sequence

import numpy as np

from kpcore.files import vocabulary
from kpcore.files.fragment import column
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import located_error
from kpcore.files.tables.grid import Grid, Row, title_note
from kpcore.model.errors import quoted
from kpcore.model.limits import check_size

HEADERS = {"lists": ["list", "item"], "baskets": ["basket", "item"]}


def paired_grid(
    file: str, kind: str, header: list[str], rows: Iterable[tuple[int, str, Sequence[str]]]
) -> Grid:
    """From each row's line, its owner and its members. An owner with none stays a vertex."""
    lines: list[int] = []
    owners: list[str] = []
    members: list[str] = []
    for line, owner, cells in rows:
        held = [cell for cell in cells if cell] or [""]
        lines += [line] * len(held)
        owners += [owner] * len(held)
        members += held
        check_size(edges=len(members), what=f"{file}: the graph")
    if not any(members):
        raise located_error(file, f"it holds no {header[0]} with members")
    return Grid(
        file, kind, [column(owners), column(members)], np.array(lines), header=header, paired=True
    )


def from_ragged(file: str, kind: str, rows: Iterable[Row], options: ReadOptions) -> Grid:
    """Under the layout lists, a row's first cell owns the rest; under baskets, its number does."""
    body = [(line, cells) for line, cells in rows if any(cells)]
    notes = []
    if (
        len(body) > 2
        and sum(map(bool, body[0][1])) == 1
        and " " in body[0][1][0]
        and body[1][0] > body[0][0] + 1
    ):
        notes += title_note([body.pop(0)])
    if body and (_is_header(body[0][1]) if options.header is None else options.header):
        notes.append(f"skipped the header, starting {quoted(body.pop(0)[1][0])}")
    if options.layout == "baskets":
        owned = ((line, str(line), cells) for line, cells in body)
    else:
        for line, _ in (row for row in body if not row[1][0]):
            raise located_error(file, "the first cell, which names the list, is empty", line)
        colon = ":" if all(cells[0].endswith(":") for _, cells in body) else ""
        owned = ((line, cells[0].removesuffix(colon), cells[1:]) for line, cells in body)
    grid = paired_grid(file, kind, list(HEADERS[str(options.layout)]), owned)
    grid.notes += notes
    return grid


def _is_header(cells: Sequence[str]) -> bool:
    """Only words that head columns, as in "drug, gene 1, gene 2". Rows are seldom headed."""
    words = [cell.rstrip("0123456789 _") for cell in cells if cell]
    bare = len(words) > 1 and not cells[0][-1:].isdigit()
    return bare and all(map(vocabulary.is_heading, words))
