"""Expression tables and GEO's files: a row for each probe, a column for each sample."""

import re
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.reading import options_for
from kpcore.files.tables import parquet, workbook
from kpcore.files.tables.columns import require_filled, titles
from kpcore.files.tables.grid import Grid
from kpcore.files.tables.numbers import numeric_share, to_numbers
from kpcore.inputs.builders import geo
from kpcore.inputs.builders.geo import Measurements
from kpcore.inputs.builders.margins import without_margins
from kpcore.inputs.builders.one_table import one_table
from kpcore.model.arrays import Array
from kpcore.model.errors import counted, quoted

_TOO_FEW = "a correlation needs ids in the first column, and three or more columns of numbers"


@dataclass(frozen=True)
class Expression(Measurements):
    notes: list[str]


def read_expression(source: Source, options: ReadOptions, log: bool | None) -> Expression:
    """`log`: take base-2 logarithms; None does so if the values have not had it done."""
    own = options_for(source, options)
    own = replace(own, header=own.header is not False, by_file={})
    fresh = replace(source, encoding=own.encoding, notes=[], doubts=[])
    binary = workbook.recognises(source) or parquet.recognises(source)
    tables = [] if binary else geo.tables_in(fresh)
    whole = next(
        (each for each in tables if each.kind not in ("platform", "sample", "series")), None
    )
    value_type = None
    if whole:
        declared = re.search(r"^!dataset_value_type\s*=\s*(.*)", fresh.text, re.MULTILINE)
        value_type = declared[1].strip() if declared else None
        padded = "\n" * (whole.line - 1) + whole.text + "\n"  # keeps the line numbers
        inner = replace(own, format="table", separator="tab", encoding=None)
        grid = one_table(Source(source.name, padded.encode()), inner)
        found = _measurements(fresh, grid, own.decimal, is_geo=True)
    elif tables:
        found = geo.family(fresh, tables, own)
    else:
        found = _measurements(fresh, one_table(source, own), own.decimal, is_geo=False)
    values = np.where(np.isfinite(found.values), found.values, np.nan)
    notes = [f"{counted(len(values), 'row')} by {counted(len(found.samples), 'sample')}"]
    notes += dict.fromkeys(fresh.notes)
    if log if log is not None else _looks_unlogged(values, value_type):
        lost = int((values <= 0).sum())
        values = np.log2(np.where(values > 0, values, np.nan))
        notes.append(
            "took log2 of the values"
            + f"; {counted(lost, 'value')} of 0 or less became missing" * bool(lost)
        )
    else:
        notes.append("the values are used as they are, without a logarithm")
    notes = [*(f"{source.name}: {note}." for note in notes), *dict.fromkeys(fresh.doubts)]
    return Expression(found.ids, found.names, found.samples, values, notes)


def _measurements(source: Source, grid: Grid, decimal: str | None, is_geo: bool) -> Measurements:
    """Notes and doubts go to `source`."""
    names = titles(grid)
    if any(re.fullmatch(r"-?\d+[.,]\d+", label) for label in grid.columns[0][:20].to_pylist()):
        raise grid.error("its first column holds measurements; put the ids there")
    require_filled(grid, 0, "id")
    numeric = [
        index
        for index in range(1, len(names))
        if numeric_share(grid.columns[index]) > 0.5 and not _annotates(names[index])
    ]
    if is_geo:
        numeric = [index for index in numeric if names[index].upper().startswith("GSM")] or numeric
    if len(numeric) < 3:
        raise grid.error(_TOO_FEW)
    geo.check_one_row_each(grid)
    source.notes += grid.notes
    source.doubts += grid.doubts
    if skipped := sorted(set(range(1, len(names))) - set(numeric)):
        source.notes.append(f"not samples: {', '.join(quoted(names[i]) for i in skipped[:6])}")
    ids, samples = grid.columns[0].to_pylist(), [names[index] for index in numeric]
    labels = ids if 1 in numeric else grid.columns[1].to_pylist()
    labels = [name or label for name, label in zip(labels, ids, strict=True)]
    values = to_numbers(grid, numeric, decimal)
    finite = np.where(np.isfinite(values), values, np.nan)
    rows = without_margins(source, ids, finite, "row")
    columns = without_margins(source, samples, finite[rows].T, "column")
    if columns.sum() < 3 or not rows.any():
        raise grid.error(_TOO_FEW)
    return Measurements(
        list(compress(ids, rows)),
        list(compress(labels, rows)),
        list(compress(samples, columns)),
        values[np.ix_(rows, columns)],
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


def _looks_unlogged(values: Array, value_type: str | None) -> bool:
    if value_type and ("log" in value_type or "transformed" in value_type):
        return False
    present = values[~np.isnan(values)]
    # Logarithms of intensities stay far below 100, whatever the file declares.
    return bool(len(present)) and bool(np.percentile(present, 99) > 100)
