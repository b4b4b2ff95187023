"""Expression tables and GEO SOFT data sets: a row for each probe, a column for each sample."""

import re
from dataclasses import dataclass, replace

import numpy as np

from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.reading import options_for
from kpcore.files.tables import parquet, workbook
from kpcore.files.tables.columns import require_filled, titles
from kpcore.files.tables.footer import drop_total_column
from kpcore.files.tables.grid import Grid
from kpcore.files.tables.numbers import numeric_share, to_numbers
from kpcore.inputs.builders.one_table import one_table
from kpcore.model.arrays import Array
from kpcore.model.errors import counted, quoted

_TABLE = re.compile(r"^!\w+_table_begin[^\n]*\n(.*?)(^!\w+_table_end|\Z)", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Expression:
    ids: list[str]
    names: list[str]
    samples: list[str]
    values: Array  # float64[probes, samples], NaN where missing
    notes: list[str]


def read_expression(source: Source, options: ReadOptions, log: bool | None) -> Expression:
    """`log`: take base-2 logarithms; None does so if the values have not had it done."""
    own = options_for(source, options)
    grid, value_type = _grid(source, replace(own, header=own.header is not False, by_file={}))
    drop_total_column(grid)
    names = titles(grid)
    if any(re.fullmatch(r"-?\d+[.,]\d+", label) for label in grid.columns[0][:20].to_pylist()):
        raise grid.error("its first column holds measurements; put the ids there")
    require_filled(grid, 0, "id")
    numeric = [
        index
        for index in range(1, len(names))
        if numeric_share(grid.columns[index]) > 0.5 and not _annotates(names[index])
    ]
    if value_type is not None:
        numeric = [index for index in numeric if names[index].upper().startswith("GSM")] or numeric
    if len(numeric) < 3:
        raise grid.error(
            "a correlation needs ids in the first column, and three or more columns of numbers"
        )
    ids = grid.columns[0].to_pylist()
    seen: set[str] = set()
    for row, label in enumerate(ids):
        if label in seen:
            raise grid.error(f"{quoted(label)} has a second row; keep one row for each id", row)
        seen.add(label)
    values = to_numbers(grid, numeric, own.decimal).copy()
    values[~np.isfinite(values)] = np.nan
    notes = [f"{counted(len(ids), 'row')} by {counted(len(numeric), 'sample')}", *grid.notes]
    if skipped := [name for index, name in enumerate(names) if index and index not in numeric]:
        notes.append(f"not samples: {', '.join(map(quoted, skipped[:6]))}")
    if log if log is not None else _looks_unlogged(values, value_type):
        lost = int((values <= 0).sum())
        values = np.log2(np.where(values > 0, values, np.nan))
        notes.append(
            "took log2 of the values"
            + f"; {counted(lost, 'value')} of 0 or less became missing" * bool(lost)
        )
    else:
        notes.append("the values are used as they are, without a logarithm")
    labels = (
        ids
        if 1 in numeric
        else [name or label for name, label in zip(grid.columns[1].to_pylist(), ids, strict=True)]
    )
    return Expression(
        ids,
        labels,
        [names[index] for index in numeric],
        values,
        [f"{source.name}: {note}." for note in notes],
    )


def _annotates(header: str) -> bool:
    return (
        re.fullmatch(
            r"(entrez|gene)[\W_]*(gene)?[\W_]*id|entrez|length|start|end|chr(omosome)?",
            header,
            re.IGNORECASE,
        )
        is not None
    )


def _grid(source: Source, options: ReadOptions) -> tuple[Grid, str | None]:
    """The table and, for a SOFT file, what kind of values it declares."""
    if workbook.recognises(source) or parquet.recognises(source):
        return one_table(source, options), None
    text = replace(source, encoding=options.encoding, notes=[]).text
    table = _TABLE.search(text)
    if table is None:
        return one_table(source, options), None
    if not table[2]:
        raise source.error("its table has no end line, so the file is cut short; download it again")
    declared = re.search(r"^!dataset_value_type\s*=\s*(.*)", text, re.MULTILINE)
    padded = "\n" * text.count("\n", 0, table.start(1)) + table[1]  # keeps the line numbers
    inner = Source(source.name, padded.encode())
    return one_table(
        inner, replace(options, format="table", separator="tab", encoding=None)
    ), declared[1].strip() if declared else ""


def _looks_unlogged(values: Array, value_type: str | None) -> bool:
    if value_type and ("log" in value_type or "transformed" in value_type):
        return False
    present = values[~np.isnan(values)]
    # Logarithms of intensities stay far below 100, whatever the file declares.
    return bool(len(present)) and bool(np.percentile(present, 99) > 100)
