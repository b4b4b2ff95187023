"""Cliques as an Excel workbook or a Parquet table."""

import pyarrow as pa

from kpcore.files.fragment import column
from kpcore.model.cliques import Cliques
from kpcore.model.errors import InputError
from kpcore.model.wording import describe_query
from kpcore.output.exports.lines import MEMBER_JOINER, escaped, joined_members, member_lists
from kpcore.output.exports.sink import Sink

_CELL_CHARACTERS = 32_767


class Workbook(Sink):
    """Every label is written as a string, so none can be a formula."""

    most = 1_048_575

    def begin(self) -> None:
        import xlsxwriter  # noqa: PLC0415

        self._book = xlsxwriter.Workbook(self.file, {"in_memory": True})
        self._sheet = self._book.add_worksheet("Cliques")
        self._labels = escaped(self.labels)
        titles = [*self.empty.size_columns(), *self.graph.blocks, *self.extra]
        for index, title in enumerate(titles):
            self._sheet.write_string(0, index, title, self._book.add_format({"bold": True}))
        self._sheet.set_column(len(self.empty.size_columns()), len(titles) - 1, 45)
        self._sheet.freeze_panes(1, 0)

    def write(self, batch: Cliques) -> None:
        numbers = batch.size_columns().values()
        for index, values in enumerate(numbers):
            self._sheet.write_column(self.written + 1, index, values.tolist())
        words = [*joined_members(batch, self._labels, MEMBER_JOINER), *self.extra_cells(batch)]
        for index, cells in enumerate(words, len(numbers)):
            for row, cell in enumerate(cells.to_pylist(), self.written + 1):
                if len(cell) > _CELL_CHARACTERS:
                    raise InputError(
                        f"A part of clique {row} is longer than a spreadsheet cell can be; write "
                        "TSV or Parquet."
                    )
                self._sheet.write_string(row, index, cell)

    def end(self, result: Cliques) -> None:
        about = self._book.add_worksheet("About" if result.complete else "About (partial result)")
        for row, line in enumerate(
            (result.summary(), describe_query(self.graph, result.query), self.graph.summary())
        ):
            about.write_string(row, 0, line)
        self._book.close()


class Parquet(Sink):
    """Laid out like `to_frame()`, with a list of labels in each part's column."""

    def begin(self) -> None:
        import pyarrow.parquet as pq  # noqa: PLC0415

        self._labels = column(self.labels)
        self._writer = pq.ParquetWriter(self.file, self._table(self.empty).schema)

    def _table(self, batch: Cliques) -> pa.Table:
        return pa.table(
            batch.size_columns()
            | dict(zip(self.graph.blocks, member_lists(batch, self._labels), strict=True))
        )

    def write(self, batch: Cliques) -> None:
        self._writer.write_table(self._table(batch))

    def end(self, result: Cliques) -> None:
        self._writer.add_key_value_metadata(
            {"kpx.result": result.summary(), "kpx.complete": str(result.complete).lower()}
        )
        self._writer.close()
