"""A table with a row for each edge."""

import re
from collections.abc import Sequence
from itertools import combinations

from kpcore.files import vocabulary
from kpcore.files.fragment import Edges, Fragment, Labels
from kpcore.files.options import ReadOptions
from kpcore.files.tables.columns import (
    distinct_values,
    drop_incomplete_rows,
    titles,
)
from kpcore.files.tables.doubtful_ends import ask_about_measurements, settle_one_kind
from kpcore.files.tables.grid import Grid, filled
from kpcore.files.tables.lists import split_lists
from kpcore.files.tables.melted import rows_with_edges
from kpcore.files.tables.numbers import to_numbers
from kpcore.files.tables.roles import roles_of
from kpcore.files.tables.subjects import naming_column
from kpcore.model.errors import counted, listed, quoted


def edge_table(grid: Grid, options: ReadOptions, others: Sequence[Grid]) -> Fragment:
    names, roles = titles(grid), roles_of(grid, options, others)
    ends, weight, relation = roles.ends, roles.weight, roles.relation
    rows = counted(len(grid), "row")
    if not (options.columns or grid.paired):
        ask_about_measurements(grid, ends)
    split = split_lists(grid, ends, options, others)
    if (
        len(ends) == 2
        and not grid.paired
        and _side(grid, ends[0], roles.unnamed, set(ends)).parts is None
    ):
        drop_incomplete_rows(grid, ends)

    used = {*ends, weight, relation}
    sides = [_side(grid, end, roles.unnamed, used) for end in ends]
    for side, subject in zip(sides, roles.subjects, strict=False):
        if subject.names is not None and subject.ids not in split:
            side.heading, side.names = subject.kind, grid.columns[subject.names]
            side.data |= {
                names[at]: grid.columns[at]
                for at in subject.columns.values()
                if at not in (subject.ids, subject.names)
            }
            used.update(subject.columns.values())
    for side, end in zip(sides, ends, strict=True):
        free = [index for index in range(len(names)) if index not in used]
        if (
            side.names is None
            and not split
            and (at := naming_column(grid, end, ends, free)) is not None
        ):
            side.names = grid.columns[at]
            grid.notes.append(f"column {quoted(names[at])} names those in {quoted(names[end])}")
    spare = [index for index in range(len(names)) if index not in used]
    data = {names[index]: grid.columns[index] for index in spare}
    if relation is not None:
        data["relation"] = grid.columns[relation]
    no_weights = ", or read no weights (--weight-column none)"
    weights = (
        None if weight is None else to_numbers(grid, [weight], options.decimal, no_weights)[:, 0]
    )
    joined = rows_with_edges(grid, roles, weights, spare, options)

    described = (("weights", weight), ("relations", relation))
    extras = "".join(f", {role} in {quoted(names[at])}" for role, at in described if at is not None)
    if spare:
        extras += f"; kept as attributes: {listed((quoted(names[at]) for at in spare), most=5)}"
    columns = listed(quoted(names[end]) for end in ends)
    fragment = Fragment(grid.file, f"{rows} joining columns {columns}{extras}")
    if grid.paired:
        fragment.understood = (
            f"{counted(distinct_values(grid.columns[0]), names[0])} of {names[1]}s"
        )
    elif len(ends) == 2 and grid.header:
        settle_one_kind(fragment, sides, [grid.header[end] for end in ends], options, bool(others))
    for source, target in combinations(sides, 2):
        both = filled(source.ids) & filled(target.ids) & joined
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
