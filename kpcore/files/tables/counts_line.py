"""A first line that counts the vertices and edges below it, and is no edge."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kpcore.files.doubt import doubt
from kpcore.files.tables.columns import distinct_values
from kpcore.files.tables.grid import Grid, filled, flags, tidy
from kpcore.model.errors import quoted


def drop_counts_line(grid: Grid, is_header: bool | None) -> bool:
    """Whether the first row was such a line. `is_header` is what the user said of that row."""
    cells = [cell for cell in grid.row(0) if cell]
    if is_header is False or len(grid) < 2 or len(grid.columns) not in (2, 3) or len(cells) < 2:
        return False
    if not all(cell.isascii() and cell.isdecimal() and len(cell) < 12 for cell in cells):
        return False
    *sizes, edges = map(int, cells)
    ends = [each[1:] for each in grid.columns[:2]]
    both = pa.concat_arrays(ends)
    numbered = flags(pc.match_substring_regex(both, "^[0-9]{1,12}$")).all()
    sides = ends if len(sizes) == 2 else [both]
    # Vertices with no edge are counted too.
    room = all(distinct_values(side) <= size for side, size in zip(sides, sizes, strict=True))
    exact = [distinct_values(side) for side in sides] == sizes
    whole = edges == len(grid) - 1
    unlike = not numbered or not filled(grid.columns[len(cells) - 1][1:]).any()
    if not ((whole and room) or (exact and unlike)):
        return False
    beyond = numbered and exact and edges > max(pc.max(pc.cast(both, pa.int64())).as_py(), 4)
    line = quoted(" ".join(cells))
    if not (unlike or beyond or is_header):
        words = f"its first line, {line}, is read as an edge. If it holds counts, use --header."
        grid.doubts.append(doubt(words, "Skip that line", file=grid.file, header=True))
        return False
    grid.keep(np.arange(len(grid)) > 0)
    tidy(grid)
    grid.notes.append(f"skipped the first line, {line}, which counts the vertices and edges")
    if not whole:
        words = f"its first line says {edges:,} edges, and there are {len(grid):,}. Is it whole?"
        grid.doubts.append(doubt(words, file=grid.file))
    return True
