"""A table of leads, hits or test results, in any format that holds a plain table."""

import json
import os
from collections.abc import Sequence
from html import escape
from typing import BinaryIO

import pandas as pd
import pyarrow as pa

from kpcore.files.fragment import column
from kpcore.model.errors import InputError, listed
from kpcore.output.exports.clique_formats import SINKS, sink_for
from kpcore.output.exports.lines import MEMBER_JOINER, defused, escaped
from kpcore.output.webpage import page

FORMATS = ("tsv", "csv", "jsonl", "xlsx", "parquet", "html")
_STYLE = "td, th { padding: 3px 10px; text-align: left; } table { border-collapse: collapse; }"


def table_format(stated: str | None, path: str | os.PathLike[str] | None) -> str:
    chosen = sink_for(stated, path)
    name = next(name for name, sink in SINKS.items() if sink is chosen)
    if name not in FORMATS:
        raise InputError(
            f"This is a plain table, and {name} cannot hold it; use {listed(FORMATS, 'or')}."
        )
    return name


def write_frame(file: BinaryIO, frame: pd.DataFrame, format: str, about: Sequence[str]) -> None:
    """`about` is a title and then paragraphs, for the formats that have room for them."""
    if format == "parquet":
        import pyarrow.parquet as pq  # noqa: PLC0415

        table = pa.Table.from_pandas(frame, preserve_index=False)
        pq.write_table(table.replace_schema_metadata({"kpx.method": " ".join(about)}), file)
    elif format == "jsonl":
        for row in frame.astype(object).where(frame.notna(), None).to_dict("records"):
            file.write(f"{json.dumps(row, ensure_ascii=False)}\n".encode())
    elif format == "html":
        words = "".join(f"<p>{escape(line)}</p>" for line in about[1:])
        table = _joined(frame).to_html(index=False, border=1, float_format="{:.4g}".format)
        file.write(page(about[0], words + table, _STYLE).encode())
    elif format == "xlsx":
        _workbook(file, _joined(frame), about)
    else:
        safe = _joined(frame)
        for title in safe.columns.difference(safe.select_dtypes("number").columns):
            safe[title] = defused(column(safe[title].tolist())).to_pylist()
        titles = defused(column(list(safe.columns))).to_pylist()
        mark = "\t" if format == "tsv" else ","
        file.write(safe.to_csv(sep=mark, index=False, header=titles, lineterminator="\n").encode())


def _joined(frame: pd.DataFrame) -> pd.DataFrame:
    flat = frame.copy()
    for title in frame:
        if len(frame) and isinstance(frame[title].iloc[0], tuple):
            flat[title] = [MEMBER_JOINER.join(escaped(cell).to_pylist()) for cell in frame[title]]
    return flat


def _workbook(file: BinaryIO, frame: pd.DataFrame, about: Sequence[str]) -> None:
    import xlsxwriter  # noqa: PLC0415

    if len(frame) > (most := SINKS["xlsx"].most or 0):
        raise InputError(f"An Excel sheet holds at most {most:,} rows; write TSV or Parquet.")
    sheets = {
        "Table": [tuple(frame.columns), *frame.itertuples(index=False)],
        "About": [(line,) for line in about],
    }
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                for index, cell in enumerate(cells):
                    if not isinstance(cell, str):
                        sheet.write(row, index, None if pd.isna(cell) else cell)
                    elif sheet.write_string(row, index, cell):
                        raise InputError("A cell is too long for Excel; write TSV or Parquet.")
