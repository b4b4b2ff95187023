"""The rows of a download that deny an edge, or may."""

import numpy as np
import pyarrow.compute as pc

from kpcore.files.doubt import doubt
from kpcore.files.options import ReadOptions
from kpcore.files.sources.declaration import Download, Header, Rows
from kpcore.files.tables.grid import Grid, flags
from kpcore.model.arrays import Array
from kpcore.model.errors import counted


def matching(grid: Grid, rows: Rows) -> Array:
    index = Header(grid.header).first(rows.heading)
    if index is None:
        return np.zeros(len(grid), bool)
    return flags(pc.match_substring_regex(grid.columns[index], rows.pattern))


def drop_negated(grid: Grid, download: Download, options: ReadOptions) -> None:
    """They stay for whoever asks for the very column that marks them."""
    rows = download.negated
    if rows is None or Header([*options.columns, options.relation_column or ""]).all(rows.heading):
        return
    if (negated := matching(grid, rows)).any():
        grid.notes.append(f"dropped {counted(int(negated.sum()), 'row')} {rows.meaning}")
        grid.keep(~negated)


def point_out_doubtful(grid: Grid, download: Download, options: ReadOptions) -> None:
    rows = download.doubtful
    if rows is None or (options.relations and rows.heading == download.relation):
        return
    if count := int(matching(grid, rows).sum()):
        words = f"the edges include {counted(count, 'row')} {rows.meaning}."
        grid.doubts.append(doubt(words, file=grid.file))
