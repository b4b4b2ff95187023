"""A download's header, wherever it stands: in the first row, in a comment, or nowhere."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa

from kpcore.files.formats.graph_formats import Reader
from kpcore.files.fragment import Fragment, column
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.sources import gene_ontology
from kpcore.files.sources.download_list import download_with
from kpcore.files.sources.rows import drop_negated
from kpcore.files.tables.grid import Grid
from kpcore.files.tables.header import settle_header

_COMMENTS = re.compile(r"(?:#.*\n|\n){1,100}")


def read_with_comments(
    source: Source, options: ReadOptions, reader: Reader
) -> Fragment | list[Grid]:
    """What the reader gives, but for the downloads whose comments it cannot follow."""
    if reader.name != "table":
        return reader.read(source, options)
    if (gaf := gene_ontology.read_gaf(source)) is not None:
        return [gaf]
    grids = reader.read(source, options)
    headerless = options.header is False or _goes_by_number(options)
    if isinstance(grids, Fragment) or grids[0].comment or headerless:
        return grids
    # The header has more cells than the grid if a column is empty, and HPO once wrote "<tab>".
    comments = _COMMENTS.match(source.text)
    for line in re.finditer(r"#[ #]*(?:Format: )?(.*)", comments[0] if comments else ""):
        header = line[1].replace("<tab>", "\t")
        if download_with(re.split("[\t,;]", header)) and not download_with(grids[0].row(0)):
            text = source.text[: line.start()] + header + source.text[line.end() :]
            return reader.read(replace(source, data=text.encode(), encoding="utf-8"), options)
    return grids


def settle_known_header(grid: Grid, options: ReadOptions) -> None:
    """A known header is one for sure, however much it looks like data."""
    if grid.header is not None or not len(grid):
        return
    rows = map(grid.row, (0, len(grid) - 1))
    if header := next(filter(None, map(gene_ontology.gaf_header, rows)), None):
        _head_annotations(grid, header, options)
    if grid.header is not None or options.header is False or not len(grid):
        return
    if not download_with(grid.row(0)):
        if not (grid.comment and download_with(grid.comment)):
            return
        # As the first row, its repeats further down are skipped too.
        grid.columns = [
            pa.concat_arrays([column([cell]), cells])
            for cell, cells in zip(grid.comment, grid.columns, strict=True)
        ]
        grid.lines = np.insert(grid.lines, 0, 0)
        grid.notes.append("the header is inside a comment")
    grid.comment = None
    settle_header(grid, True)


def _head_annotations(grid: Grid, header: list[str], options: ReadOptions) -> None:
    first = grid.row(0)
    if not gene_ontology.gaf_header(first):
        # R and pandas number the columns of a table that has no header.
        if options.columns or not all(re.fullmatch(r"[VX]?\d*", cell) for cell in first):
            return
        grid.keep(np.arange(len(grid)) > 0)
    grid.header = header
    if _goes_by_number(options):
        drop_negated(grid, gene_ontology.DOWNLOADS[0], options)
        grid.header = None


def _goes_by_number(options: ReadOptions) -> bool:
    """Then the file is given no header, which would rename its parts."""
    return bool(options.columns) and all(map(str.isdecimal, options.columns))
