"""A node table, an edge table or an incidence matrix, as vertices and edges."""

import re
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from kpcore.files import vocabulary
from kpcore.files.fragment import Edges, Fragment, Labels, column
from kpcore.files.options import ReadOptions
from kpcore.files.tables.columns import (
    chosen_column,
    column_index,
    distinct_values,
    known_column,
    require_filled,
    titles,
)
from kpcore.files.tables.ends import ends_with_weights, generic_ends, likely_ends
from kpcore.files.tables.footer import drop_total_column
from kpcore.files.tables.grid import Grid, filled
from kpcore.files.tables.layout import guess_layout
from kpcore.files.tables.numbers import numeric_share, only_ticks, ticks_as_digits, to_numbers
from kpcore.model.errors import counted, listed, quoted


def interpret(grid: Grid, options: ReadOptions, others: Sequence[Grid]) -> Fragment:
    layout = options.layout or guess_layout(grid, options, others)
    if layout == "edges":
        fragment = _edge_table(grid, options, others)
    else:
        fragment = (_node_table if layout == "nodes" else _matrix)(grid, options)
    fragment.understood = f"{grid.kind}, {fragment.understood}"
    fragment.notes[:0] = grid.notes
    fragment.doubts[:0] = grid.doubts
    fragment.fields = titles(grid)
    return fragment


def _node_table(grid: Grid, options: ReadOptions) -> Fragment:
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


def _edge_table(grid: Grid, options: ReadOptions, others: Sequence[Grid]) -> Fragment:
    names = titles(grid)
    generic = generic_ends(grid)
    ends = [column_index(grid, name) for name in options.columns] or list(generic or ())
    weight = chosen_column(grid, options.weight_column, vocabulary.WEIGHT, ends)
    relation = chosen_column(grid, options.relation_column, vocabulary.RELATION, [*ends, weight])
    if not ends:
        free = [index for index in range(len(names)) if index not in (weight, relation)]
        ends = likely_ends(grid, free, others)
        if len(ends) == 3 and not grid.header and weight is None and ends_with_weights(grid):
            weight = ends.pop()
        if len(ends) != 2:
            raise grid.error(
                f"which of its columns ({listed(names)}) hold the vertices? Name two with "
                "--columns A,B, or more if all the values in a row belong together"
            )
    if len(set(ends)) < max(len(ends), 2):
        raise grid.error("--columns needs two or more different columns, as A,B")
    if (
        weight is not None
        and options.weight_column is None
        and not numeric_share(grid.columns[weight])
    ):
        weight = None
    for end in ends if options.split else ():
        grid.split(end, str(options.split))
    unnamed = not grid.header or (generic is not None and set(ends) == set(generic))
    used = {*ends, weight, relation}
    sides = [_side(grid, end, unnamed, used) for end in ends]
    data = {names[index]: cells for index, cells in enumerate(grid.columns) if index not in used}
    if relation is not None:
        data["relation"] = grid.columns[relation]
    no_weights = ", or read no weights (--weight-column none)"
    weights = (
        None if weight is None else to_numbers(grid, [weight], options.decimal, no_weights)[:, 0]
    )

    roles = (("weights", weight), ("relations", relation))
    extras = "".join(f", {role} in {quoted(names[at])}" for role, at in roles if at is not None)
    if spare := [quoted(name) for index, name in enumerate(names) if index not in used]:
        extras += f"; kept as attributes: {listed(spare, most=5)}"
    joined = listed(quoted(names[end]) for end in ends)
    fragment = Fragment(grid.file, f"{counted(len(grid), 'row')} joining columns {joined}{extras}")
    if len(ends) == 2 and sides[0].parts is None:
        for end in ends:
            require_filled(grid, end, "vertex")
    for source, target in combinations(sides, 2):
        both = filled(source.ids) & filled(target.ids)
        edges = Edges(source, target, weights, data)
        if both.all():
            fragment.edges.append(edges)
            continue
        fragment.edges.append(edges.rows(both))
        # A row with one end lists a vertex that has no such edge.
        lone = (side.rows(filled(side.ids) & ~both) for side in (source, target))
        fragment.vertices += [side for side in lone if len(side.ids)]
    return fragment


def _side(grid: Grid, end: int, unnamed: bool, used: set[int | None]) -> Labels:
    """One end of the edges, with its own type, name and attribute columns (x_type, x_name)."""
    names = titles(grid)
    side = Labels(grid.columns[end], heading=None if unnamed else names[end], lines=grid.lines)
    owner = re.sub(r"[\W_]*(id|name)$", "", names[end], flags=re.IGNORECASE) or names[end]
    for index, title in enumerate(names if grid.header else ()):
        own = re.fullmatch(rf"{re.escape(owner)}([\W_]?)(.+)", title, re.IGNORECASE)
        if own is None or index in used:
            continue
        role = vocabulary.plain(own[2])
        # source_db without a target_db describes the edge, and not its first end.
        paired = sum(name.casefold().endswith((own[1] + own[2]).casefold()) for name in names) > 1
        if unnamed and paired and role in vocabulary.PART[:7] and side.parts is None:
            side.parts = grid.columns[index]
        elif role in vocabulary.NAME and side.names is None:
            side.names = grid.columns[index]
        elif own[1] and paired:
            side.data[own[2]] = grid.columns[index]
        else:
            continue
        used.add(index)
    return side


def _matrix(grid: Grid, options: ReadOptions) -> Fragment:
    drop_total_column(grid)
    if not grid.header or len(grid.columns) < 2:
        raise grid.error("a matrix needs labels in its first row and its first column")
    require_filled(grid, 0, "row label")
    if not all(grid.header[1:]):
        raise grid.error(f"column {grid.header.index('', 1) + 1} of the matrix has no label")
    if only_ticks(grid.columns[1:]):
        grid.columns[1:] = map(ticks_as_digits, grid.columns[1:])
    values = to_numbers(grid, list(range(1, len(grid.columns))), options.decimal)
    down, across = grid.columns[0], column(grid.header[1:])
    if set(down.to_pylist()) == set(grid.header[1:]) and not (options.general or options.two_mode):
        raise grid.error(
            "the rows and the columns have the same labels; use --general if they are the same "
            "vertices, or --two-mode if they are two parts"
        )
    corner = re.split(r"\s*[\\/]\s*", grid.header[0])
    row_part, column_part = (
        corner if len(corner) == 2 and all(corner) else (grid.header[0] or "rows", "columns")
    )
    rows, columns = np.nonzero(np.nan_to_num(values))
    edges = Edges(
        Labels(down.take(rows), heading=row_part, lines=grid.lines[rows]),
        Labels(across.take(columns), heading=column_part, lines=grid.lines[rows]),
        values[rows, columns],
    )
    understood = (
        f"an incidence matrix of {counted(len(down), 'row')} by {counted(len(across), 'column')}"
    )
    vertices = [
        Labels(down, heading=row_part, lines=grid.lines),
        Labels(across, heading=column_part),
    ]
    return Fragment(grid.file, understood, vertices, [edges])
