"""A table with a row for each vertex."""

from kpcore.files import vocabulary
from kpcore.files.fragment import Fragment, Labels
from kpcore.files.options import ReadOptions
from kpcore.files.tables.columns import (
    chosen_column,
    distinct_values,
    known_column,
    require_filled,
    titles,
)
from kpcore.files.tables.grid import Grid
from kpcore.model.errors import counted, listed, quoted


def node_table(grid: Grid, options: ReadOptions) -> Fragment:
    names = titles(grid)
    key = known_column(grid, vocabulary.ID[:-2])
    if key is None:
        key = (
            0
            if known_column(grid, vocabulary.PART) != 0
            else known_column(grid, vocabulary.ID) or len(names) - 1
        )
    part = chosen_column(grid, options.part_column, vocabulary.PART, [key])
    name = known_column(grid, vocabulary.NAME, [key, part])
    spare = [index for index in range(len(names)) if index not in (key, part, name)]
    if part is None and options.part_column is None and (len(spare) == 1 or not grid.header):
        part = min(spare, key=lambda index: distinct_values(grid.columns[index]), default=None)
        if part is not None and distinct_values(grid.columns[part]) > max(3, len(grid) / 2):
            part = None
    if not grid.header and len(names) == 3 and part is not None:
        name = 3 - key - part
    require_filled(grid, key, "id")
    vertices = Labels(
        grid.columns[key],
        parts=None if part is None else grid.columns[part],
        names=None if name is None else grid.columns[name],
        data={names[index]: grid.columns[index] for index in spare if index not in (part, name)},
        lines=grid.lines,
    )
    roles = (("ids", key), ("names", name), ("parts", part))
    found = listed(f"{role} in column {quoted(names[at])}" for role, at in roles if at is not None)
    understood = f"a node table of {counted(len(grid), 'row')} with {found}"
    return Fragment(grid.file, understood, [vertices], roster=part is not None or options.general)
