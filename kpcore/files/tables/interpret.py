"""A node table, an edge table or an incidence matrix, as vertices and edges."""

from collections.abc import Sequence

from kpcore.files.fragment import Fragment
from kpcore.files.options import ReadOptions
from kpcore.files.tables.columns import (
    titles,
)
from kpcore.files.tables.edge_table import edge_table
from kpcore.files.tables.grid import Grid
from kpcore.files.tables.layout import guess_layout
from kpcore.files.tables.matrix import matrix
from kpcore.files.tables.node_table import node_table
from kpcore.files.tables.ragged import HEADERS


def interpret(grid: Grid, options: ReadOptions, others: Sequence[Grid]) -> Fragment:
    if options.layout in HEADERS and not grid.paired:
        raise grid.error(
            f"--layout {options.layout} is for text and workbooks; use --split for lists in cells"
        )
    layout = "edges" if grid.paired else options.layout or guess_layout(grid, options, others)
    if layout == "edges":
        fragment = edge_table(grid, options, others)
    else:
        fragment = (node_table if layout == "nodes" else matrix)(grid, options)
    fragment.understood = f"{grid.kind}, {fragment.understood}"
    fragment.notes[:0] = grid.notes
    fragment.doubts[:0] = grid.doubts
    fragment.fields = titles(grid)
    return fragment
