"""Whether a table lists vertices, lists edges, or is an incidence matrix."""

from collections.abc import Sequence

import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.fragment import column
from kpcore.files.options import ReadOptions
from kpcore.files.tables.columns import distinct_values, known_column
from kpcore.files.tables.ends import generic_ends
from kpcore.files.tables.grid import Grid, flags
from kpcore.files.tables.numbers import numeric_share, only_ticks


def guess_layout(grid: Grid, options: ReadOptions, others: Sequence[Grid]) -> str:
    if generic_ends(grid):
        return "edges"
    identified = known_column(grid, vocabulary.ID)
    part = known_column(grid, vocabulary.PART)
    has_name = known_column(grid, vocabulary.NAME, [identified]) is not None
    # In "Drug ID, Name, Type, UniProt ID" the name and type are a drug's, and a row is an edge.
    two_ids = sum(vocabulary.words_of(cell)[-1:] == ["id"] for cell in grid.header or ()) > 1
    if two_ids and not others:
        return "edges"
    if identified is not None and (part is not None or (has_name and others)):
        return "nodes"
    if _lists_the_vertices_of(grid, others):
        return "nodes"
    bare = not (grid.header or options.columns) and len(grid.columns) > 3
    if bare and all(flags(pc.is_in(cells, column("01"))).all() for cells in grid.columns[1:]):
        return "matrix"
    if options.columns or len(grid.columns) < 3 or not grid.header:
        return "edges"
    numeric = all(numeric_share(cells) > 0.9 for cells in grid.columns[1:])
    weighted = known_column(grid, vocabulary.WEIGHT) is not None and len(grid.columns) < 6
    if not grid.header[0] and not numeric:
        return "matrix" if only_ticks(grid.columns[1:]) else "edges"
    tall = (
        len(grid.columns) == 3 and grid.header[0] and distinct_values(grid.columns[0]) < len(grid)
    )
    named = sum(map(vocabulary.is_heading, grid.header[1:])) > (len(grid.header) - 1) / 3
    return (
        "matrix"
        if (numeric or only_ticks(grid.columns[1:])) and not (weighted or tall or named)
        else "edges"
    )


def _lists_the_vertices_of(grid: Grid, others: Sequence[Grid]) -> bool:
    """Its first column holds both ends of another table's edges, each once."""
    ids = grid.columns[0]
    for other in others:
        ends = generic_ends(other) or (0, 1)
        # Where headers name the parts, ids may repeat across them, and overlap proves nothing.
        if (
            (generic_ends(other) or not other.header)
            and len(other)
            and len(other.columns) > 1
            and len(grid)
        ):
            shares = [flags(pc.is_in(other.columns[end][:500], ids)).mean() for end in ends]
            if min(shares) > 0.8 and distinct_values(ids) > 0.8 * len(grid):
                rest = grid.columns[1:]
                return (
                    not rest
                    or flags(pc.is_in(rest[-1], ids)).mean() < 0.5
                    or distinct_values(rest[-1]) <= 3
                )
    return False
