"""A table with a row for each edge."""

import re
from collections.abc import Sequence
from itertools import combinations

from kpcore.files import vocabulary
from kpcore.files.fragment import Edges, Fragment, Labels
from kpcore.files.options import ReadOptions
from kpcore.files.tables.columns import (
    chosen_column,
    column_index,
    require_filled,
    titles,
)
from kpcore.files.tables.ends import ends_with_weights, generic_ends, likely_ends
from kpcore.files.tables.grid import Grid, filled
from kpcore.files.tables.lists import split_lists
from kpcore.files.tables.numbers import numeric_share, to_numbers
from kpcore.model.errors import counted, listed, quoted


def edge_table(grid: Grid, options: ReadOptions, others: Sequence[Grid]) -> Fragment:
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
    split_lists(grid, ends, options, others)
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
