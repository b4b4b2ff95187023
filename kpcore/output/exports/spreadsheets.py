"""Cliques as an Excel workbook or a Parquet table."""

import io
from collections.abc import Iterator

import pyarrow as pa

from kpcore.files.fragment import Column, column
from kpcore.model.arrays import Array
from kpcore.model.cliques import Cliques
from kpcore.model.errors import InputError, quoted
from kpcore.model.wording import describe_query
from kpcore.output.exports.lines import (
    MEMBER_JOINER,
    as_text,
    escaped,
    joined_members,
    member_lists,
)
from kpcore.output.exports.sink import Sink

_CELL_CHARACTERS = 32_767  # Excel counts in UTF-16, where an emoji is two
_COLUMNS = 16_384


def _cell_pieces(words: str) -> Iterator[str]:
    """Pieces that each fit a cell, cut after a member wherever there is one."""
    start = 0
    while start < len(words):
        units = words[start : start + _CELL_CHARACTERS].encode("utf-16-le")
        piece = units[: 2 * _CELL_CHARACTERS].decode("utf-16-le", "ignore")
        if start + len(piece) < len(words):
            piece = piece[: piece.rfind(MEMBER_JOINER) + 1] or piece
        yield piece
        start += len(piece)


class Workbook(Sink):
    """Every label is written as a string, so none can be a formula.

    What is too long for a cell goes on in further columns, after all the usual ones.
    """

    most = 1_048_575
    title = "An Excel sheet"

    def begin(self) -> None:
        import xlsxwriter  # noqa: PLC0415

        # After a fault, XlsxWriter would still try to finish its zip in a file that is closed.
        self._packed = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._packed, {"in_memory": True})
        self._sheet = self._book.add_worksheet(f"{self.details.noun.title()}s")
        self._labels = escaped(self.labels)
        self._bold = self._book.add_format({"bold": True})
        self._titles = [*self.columns(self.empty), *self.graph.blocks, *self.notes(self.empty)]
        self._further: dict[tuple[int, int], int] = {}  # by the usual column and the piece's number
        for index, title in enumerate(self._titles):
            self._sheet.write_string(0, index, title, self._bold)
        self._sheet.set_column(len(self.columns(self.empty)), len(self._titles) - 1, 45)
        self._sheet.freeze_panes(1, 0)

    def write(self, batch: Cliques) -> None:
        numbers = self.columns(batch).values()
        for index, values in enumerate(numbers):
            for row, value in enumerate(values.tolist(), self.written + 1):
                if isinstance(value, str):
                    self._sheet.write_string(row, index, value)
                elif value is not None:
                    self._sheet.write_number(row, index, value)
        words = [
            *joined_members(batch, self._labels, MEMBER_JOINER),
            *map(as_text, self.notes(batch).values()),
        ]
        for index, cells in enumerate(words, len(numbers)):
            for row, cell in enumerate(cells.to_pylist(), self.written + 1):
                first, *rest = _cell_pieces(cell) if 2 * len(cell) > _CELL_CHARACTERS else (cell,)
                self._sheet.write_string(row, index, first)
                for number, piece in enumerate(rest, 1):
                    self._sheet.write_string(row, self._further_column(index, number), piece)

    def _further_column(self, index: int, number: int) -> int:
        if (index, number) not in self._further:
            title, place = self._titles[index], len(self._titles) + len(self._further)
            if place == _COLUMNS:
                raise InputError(
                    f"The members in {quoted(title)} are too many for an Excel sheet; write TSV "
                    "or Parquet."
                )
            self._further[index, number] = place
            self._sheet.write_string(0, place, f"{title} (continued {number})", self._bold)
            self._sheet.set_column(place, place, 45)
        return self._further[index, number]

    def end(self, result: Cliques) -> None:
        about = self._book.add_worksheet("About" if result.complete else "About (partial result)")
        lines = [
            self.summary(result),
            describe_query(self.graph, result.query),
            self.graph.summary(),
            *self.details.method,
        ]
        if self._further:
            lines.append("Lists too long for a cell go on in the columns marked as continued.")
        for row, line in enumerate(lines):
            about.write_string(row, 0, line)
        self._book.close()
        self.file.write(self._packed.getbuffer())


class Parquet(Sink):
    """Laid out like `to_frame()`, with a list of labels in each part's column."""

    def begin(self) -> None:
        import pyarrow.parquet as pq  # noqa: PLC0415

        self._labels = column(self.labels)
        self._types = {
            title: pa.string() if (kind := pa.array(values).type) == pa.null() else kind
            for title, values in zip(
                self.facts(self.empty) | self.notes(self.empty),
                [*self.details.columns.values(), *self.details.notes.values()],
                strict=True,
            )
        }
        self._writer = pq.ParquetWriter(self.file, self._table(self.empty).schema)

    def _table(self, batch: Cliques) -> pa.Table:
        def typed(columns: dict[str, Array]) -> dict[str, Column]:
            return {title: pa.array(v, self._types.get(title)) for title, v in columns.items()}

        members = dict(zip(self.graph.blocks, member_lists(batch, self._labels), strict=True))
        return pa.table(typed(self.columns(batch)) | members | typed(self.notes(batch)))

    def write(self, batch: Cliques) -> None:
        self._writer.write_table(self._table(batch))

    def end(self, result: Cliques) -> None:
        self._writer.add_key_value_metadata(
            {"kpx.result": self.summary(result), "kpx.complete": str(result.complete).lower()}
            | ({"kpx.method": " ".join(self.details.method)} if self.details.method else {})
        )
        self._writer.close()
