"""What a table means: a list of vertices, a list of edges, or an incidence matrix."""

import re
from collections.abc import Sequence
from itertools import combinations

import numpy as np
import pyarrow.compute as pc

from kpcore.errors import InputError, choose, counted, listed, quoted
from kpcore.formats import vocabulary
from kpcore.formats.fragment import Column, Edges, Fragment, Labels, column
from kpcore.formats.grid import Grid, filled, flags
from kpcore.formats.numbers import numeric_share, only_ticks, ticks_as_digits, to_numbers
from kpcore.formats.options import ReadOptions


def interpret(grid: Grid, options: ReadOptions, others: Sequence[Grid]) -> Fragment:
    layout = options.layout or _guess_layout(grid, options, others)
    reader = {"nodes": _node_table, "edges": _edge_table, "matrix": _matrix}[layout]
    fragment = reader(grid, options)
    fragment.understood = f"{grid.kind}, {fragment.understood}"
    fragment.notes[:0] = grid.notes
    fragment.fields = titles(grid)
    return fragment


def titles(grid: Grid) -> list[str]:
    """A distinct name for each column: its header, or its number."""
    named: dict[str, None] = {}
    for number, cell in enumerate(grid.header or [""] * len(grid.columns), 1):
        named[cell if cell and cell not in named else f"{cell} {number}".strip()] = None
    return list(named)


def column_index(grid: Grid, wanted: str) -> int:
    """A column by its header, in any letter case, or by its number from 1."""
    names = titles(grid)
    if wanted not in names and wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    try:
        return names.index(choose(wanted, names, "column"))
    except InputError as fault:
        raise grid.error(str(fault)[0].lower() + str(fault)[1:].rstrip(".")) from None


def _known(grid: Grid, words: Sequence[str], taken: Sequence[int | None] = ()) -> int | None:
    header = grid.header or []
    free = [cell for index, cell in enumerate(header) if index not in taken]
    found = vocabulary.find(words, free)
    return None if found is None else header.index(found)


def _chosen(
    grid: Grid, stated: str | None, words: Sequence[str], taken: Sequence[int | None]
) -> int | None:
    if stated is None:
        return _known(grid, words, taken)
    return None if stated.casefold() == "none" else column_index(grid, stated)


def _distinct(cells: Column) -> int:
    return int(pc.count_distinct(cells).as_py())


def _guess_layout(grid: Grid, options: ReadOptions, others: Sequence[Grid]) -> str:
    if _end_columns(grid):
        return "edges"
    identified = _known(grid, vocabulary.ID)
    part = _known(grid, vocabulary.PART)
    has_name = _known(grid, vocabulary.NAME, [identified]) is not None
    if identified is not None and (part is not None or (has_name and others)):
        return "nodes"
    if _lists_the_vertices_of(grid, others):
        return "nodes"
    if options.columns or len(grid.columns) < 3 or not grid.header:
        return "edges"
    numeric = all(numeric_share(cells) > 0.9 for cells in grid.columns[1:])
    weighted = _known(grid, vocabulary.WEIGHT) is not None and len(grid.columns) < 6
    if not grid.header[0] and not numeric:
        return "matrix" if only_ticks(grid.columns[1:]) else "edges"
    tall = len(grid.columns) == 3 and grid.header[0] and _distinct(grid.columns[0]) < len(grid)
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
        ends = _end_columns(other) or (0, 1)
        # Where headers name the parts, ids may repeat across them, and overlap proves nothing.
        if (
            (_end_columns(other) or not other.header)
            and len(other)
            and len(other.columns) > 1
            and len(grid)
        ):
            shares = [flags(pc.is_in(other.columns[end][:500], ids)).mean() for end in ends]
            if min(shares) > 0.8 and _distinct(ids) > 0.8 * len(grid):
                rest = grid.columns[1:]
                return (
                    not rest
                    or flags(pc.is_in(rest[-1], ids)).mean() < 0.5
                    or _distinct(rest[-1]) <= 3
                )
    return False


def _node_table(grid: Grid, options: ReadOptions) -> Fragment:
    names = titles(grid)
    key = _known(grid, vocabulary.ID[:-2])
    if key is None:
        key = (
            0
            if _known(grid, vocabulary.PART) != 0
            else _known(grid, vocabulary.ID) or len(names) - 1
        )
    part = _chosen(grid, options.part_column, vocabulary.PART, [key])
    name = _known(grid, vocabulary.NAME, [key, part])
    spare = [index for index in range(len(names)) if index not in (key, part, name)]
    if part is None and options.part_column is None and (len(spare) == 1 or not grid.header):
        part = min(spare, key=lambda index: _distinct(grid.columns[index]), default=None)
        if part is not None and _distinct(grid.columns[part]) > max(3, len(grid) / 2):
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


def require_filled(grid: Grid, index: int, what: str) -> None:
    present = filled(grid.columns[index])
    if not present.all():
        cause = f"the {what} in column {quoted(titles(grid)[index])} is missing"
        raise grid.error(f"{cause}; fill it in or delete the row", int(np.argmin(present)))


def _end_columns(grid: Grid) -> tuple[int, int] | None:
    """Columns headed source and target, x_id and y_id, gene1 and gene2, and the like."""
    for first, second in vocabulary.ENDS:
        ends = [
            _known(grid, (f"{end}id", end, f"{end}nodeid", f"{end}node", f"{end}name"))
            for end in (first, second)
        ]
        # Bare x and y beside an id are a node table's coordinates.
        placed = len(first) == 1 and _known(grid, vocabulary.ID) is not None
        if ends[0] is not None and ends[1] is not None and not placed:
            return ends[0], ends[1]
    header = grid.header or []
    return (
        (0, 1)
        if len(header) > 1 and all(header[:2]) and vocabulary.are_twins(*header[:2])
        else None
    )


def _edge_table(grid: Grid, options: ReadOptions) -> Fragment:
    names = titles(grid)
    generic = _end_columns(grid)
    ends = [column_index(grid, name) for name in options.columns] or list(generic or ())
    weight = _chosen(grid, options.weight_column, vocabulary.WEIGHT, ends)
    relation = _chosen(grid, options.relation_column, vocabulary.RELATION, [*ends, weight])
    if not ends:
        ends = [index for index in range(len(names)) if index not in (weight, relation)]
        ends = (
            [end for end in ends if vocabulary.plain(names[end]) not in vocabulary.REMARK]
            if len(ends) > 2
            else ends
        )
        if len(ends) > 2 and _is_row_number(grid):
            del ends[0]
        if len(ends) == 3 and not grid.header and weight is None and _could_be_weights(grid):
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
    unnamed = not grid.header or (generic is not None and set(ends) == set(generic))
    used = {*ends, weight, relation}
    sides = [_side(grid, end, unnamed, used) for end in ends]
    data = {names[index]: cells for index, cells in enumerate(grid.columns) if index not in used}
    if relation is not None:
        data["relation"] = grid.columns[relation]
    weights = None if weight is None else to_numbers(grid, [weight], options.decimal)[:, 0]

    roles = (("weights", weight), ("relations", relation))
    extras = "".join(f", {role} in {quoted(names[at])}" for role, at in roles if at is not None)
    joined = listed(quoted(names[end]) for end in ends)
    fragment = Fragment(grid.file, f"{counted(len(grid), 'row')} joining columns {joined}{extras}")
    if len(ends) == 2 and sides[0].parts is None:
        for end in ends:
            require_filled(grid, end, "vertex")
    for source, target in combinations(sides, 2):
        both = filled(source.ids) & filled(target.ids)
        edges = Edges(source, target, weights, data)
        fragment.edges.append(edges if both.all() else edges.rows(both))
        # A row with one end lists a vertex that has no such edge.
        lone = (side.rows(filled(side.ids) & ~both) for side in (source, target))
        fragment.vertices += [side for side in lone if len(side.ids)]
    return fragment


def _is_row_number(grid: Grid) -> bool:
    """pandas and R write the row index as a first column with no header."""
    unnamed = bool(grid.header) and (grid.header or [])[0] in ("", "Unnamed: 0")
    return unnamed and _distinct(grid.columns[0]) == len(grid)


def _could_be_weights(grid: Grid) -> bool:
    """Whole numbers in a third, unnamed column might as well be a third part's ids."""
    last = grid.columns[-1]
    fractional = flags(pc.match_substring_regex(last, "[.,]")).any()
    return numeric_share(last) > 0.9 and bool(
        fractional or _distinct(last) == 1 or numeric_share(grid.columns[1]) < 0.9
    )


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
    grid.drop_totals()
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
