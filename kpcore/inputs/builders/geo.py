"""GEO's SOFT and series matrix files. A series' family file has a table for each sample."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kpcore.files.doubt import doubt
from kpcore.files.fragment import Column, column
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.tables.grid import Grid, filled
from kpcore.files.tables.numbers import to_numbers
from kpcore.model.arrays import Array
from kpcore.model.errors import choose, counted, listed, quoted

_MARK = re.compile(
    r"\n(?:\^\w+ *=(?P<entity>.*)|!sample_platform_id *=(?P<platform>.*)"
    r"|!(?P<kind>\w+)_table_(?P<edge>begin|end).*)",
    re.IGNORECASE,
)
_IS_GEO = re.compile(r"^(\^(series|sample|platform|dataset) *=|!series_title\t)", re.I | re.M)
# The likeliest first; platforms name their columns freely.
_SYMBOLS = (
    "genesymbol",
    "symbol",
    "genesym",
    "ilmngene",
    "geneassignment",
    "mirnaid",
    "gene",
    "orf",
    "genename",
)


@dataclass(frozen=True)
class Table:
    kind: str  # dataset, series_matrix, platform, sample or series
    entity: str  # such as GSM12
    platform: str
    line: int  # of its header
    text: str


@dataclass(frozen=True)
class Measurements:
    ids: list[str]
    names: list[str]
    samples: list[str]
    values: Array  # float64[probes, samples], NaN where missing


def tables_in(source: Source) -> list[Table]:
    """Those that have rows. None at all if the file is not GEO's."""
    text, tables = f"\n{source.text}", []
    entity = platform = ""
    line = place = 0
    marks = _MARK.finditer(text)
    for mark in marks:
        if mark["entity"] is not None:
            entity, platform = mark["entity"].strip(), ""
        elif mark["platform"] is not None:
            platform = mark["platform"].strip()
        elif mark["edge"].lower() == "begin":
            end = next(marks, None)
            if end is None or (end["edge"] or "").lower() != "end":
                raise source.error(
                    "its table has no end line, so the file is cut short; download it again"
                )
            line, place = line + text.count("\n", place, mark.end()), mark.end()
            body = text[mark.end() + 1 : end.start()]
            if "\n" in body.strip():
                tables.append(Table(mark["kind"].lower(), entity, platform, line + 1, body))
    measured = any(table.kind not in ("platform", "series") for table in tables)
    if not measured and (tables or _IS_GEO.search(text, 0, 4096)):
        raise source.error(
            "it describes a GEO record but holds no measurements; for sequencing they are in the "
            "series' supplementary files, so give one of those"
        )
    return tables


def family(source: Source, tables: Sequence[Table], options: ReadOptions) -> Measurements:
    """The samples' VALUE columns, side by side. Notes and doubts go to `source`."""
    samples = _of_one_platform(source, [each for each in tables if each.kind == "sample"], options)
    if len(samples) < 3:
        raise source.error(
            f"it has values for {counted(len(samples), 'sample')}; a correlation needs three or "
            "more, so give the series' family file or its series matrix"
        )
    measured = [_sample(source, table, options.decimal) for table in samples]
    ids = pc.unique(pa.chunked_array([probes for probes, _ in measured]))
    values = np.full((len(ids), len(samples)), np.nan)
    for index, (probes, numbers) in enumerate(measured):
        values[pc.index_in(probes, ids).to_numpy(), index] = numbers
    source.notes.append("a GEO series, with the VALUE column of each sample's table")
    platforms = [table for table in tables if table.kind == "platform"]
    if len(platforms) > 1:
        platforms = [table for table in platforms if table.entity == samples[0].platform]
    symbols = _symbols(source, platforms[0]) if platforms else {}
    labels = ids.to_pylist()
    names = [symbols.get(label) or label for label in labels]
    return Measurements(labels, names, [table.entity for table in samples], values)


def check_one_row_each(grid: Grid) -> None:
    if len(pc.unique(grid.columns[0])) < len(grid):
        seen: set[str] = set()
        for row, label in enumerate(grid.columns[0].to_pylist()):
            if label in seen:
                raise grid.error(f"{quoted(label)} has a second row; keep one row for each id", row)
            seen.add(label)


def _of_one_platform(source: Source, samples: list[Table], options: ReadOptions) -> list[Table]:
    """Platforms have their own probes and scales, so each is like a sheet of a workbook."""
    counts = Counter(table.platform for table in samples)
    if len(counts) < 2:
        return samples
    if options.sheet:
        chosen = choose(options.sheet, counts, "platform")
    else:
        chosen, *others = (name for name, _ in counts.most_common())
        source.doubts.append(
            doubt(
                f"only the {counted(counts[chosen], 'sample')} on platform {chosen} were read, and "
                f"not those on {listed(others)}. For another, give --sheet {others[0]}.",
                f"Read {others[0]}",
                file=source.name,
                sheet=others[0],
            )
        )
    return [table for table in samples if table.platform == chosen]


def _header(table: Table) -> list[str]:
    return [title.strip().strip('"') for title in table.text.partition("\n")[0].split("\t")]


def _grid(source: Source, table: Table, indices: Sequence[int]) -> Grid:
    """SOFT quotes nothing, and a row may lack its last cells."""
    lines = pc.split_pattern(column([table.text]), "\n").flatten()[1:]
    padded = pc.binary_join_element_wise(lines, "\t" * max(indices), "")
    rows = pc.split_pattern(padded, "\t", max_splits=max(indices) + 1)
    columns: list[Column] = [pc.utf8_trim(pc.list_element(rows, index), ' "') for index in indices]
    grid = Grid(source.name, "SOFT", columns, np.arange(len(lines)) + table.line + 1)
    grid.keep(filled(columns[0]))
    return grid


def _sample(source: Source, table: Table, decimal: str | None) -> tuple[Column, Array]:
    header = [title.upper() for title in _header(table)]
    if "VALUE" not in header:
        raise source.error(f"sample {quoted(table.entity)} has no column VALUE", table.line)
    ids = header.index("ID_REF") if "ID_REF" in header else 0
    grid = _grid(source, table, [ids, header.index("VALUE")])
    check_one_row_each(grid)
    return grid.columns[0], to_numbers(grid, [1], decimal)[:, 0]


def _symbols(source: Source, platform: Table) -> dict[str, str]:
    header = _header(platform)
    plain = [re.sub(r"[\W_]", "", title.lower()) for title in header]
    for wanted in _SYMBOLS:
        if wanted not in plain:
            continue
        ids = plain.index("id") if "id" in plain else 0
        probes, cells = _grid(source, platform, [ids, plain.index(wanted)]).columns
        if wanted == "geneassignment":  # accession // symbol // description // ...
            cells = pc.replace_substring_regex(cells, r"^.*? // (.*?)( //.*)?$", r"\1")
        symbols = {
            probe: symbol
            for probe, symbol in zip(probes.to_pylist(), cells.to_pylist(), strict=True)
            if symbol.strip("-") and not symbol.isdecimal()
        }
        if symbols:
            title = header[plain.index(wanted)]
            source.notes.append(f"names are from the platform's column {quoted(title)}")
            return symbols
    return {}
