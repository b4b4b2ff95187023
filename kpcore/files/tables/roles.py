"""What each column of an edge table is for."""

from collections.abc import Sequence
from dataclasses import dataclass

from kpcore.files import vocabulary
from kpcore.files.options import ReadOptions
from kpcore.files.tables.columns import (
    chosen_column,
    column_index,
)
from kpcore.files.tables.ends import choose_ends, ends_with_weights, generic_ends
from kpcore.files.tables.grid import Grid
from kpcore.files.tables.numbers import numeric_share
from kpcore.files.tables.subjects import Subject


@dataclass
class Roles:
    """What each column is for."""

    ends: list[int]
    weight: int | None
    relation: int | None
    unnamed: bool  # the headers of the ends, if any, name no parts
    subjects: Sequence[Subject] = ()


def roles_of(grid: Grid, options: ReadOptions, others: Sequence[Grid]) -> Roles:
    if grid.paired:
        return Roles([0, 1], None, None, unnamed=False)
    generic = generic_ends(grid)
    ends = [column_index(grid, name) for name in options.columns] or list(generic or ())
    weight = chosen_column(grid, options.weight_column, vocabulary.WEIGHT, ends)
    relation = chosen_column(grid, options.relation_column, vocabulary.RELATION, [*ends, weight])
    subjects: Sequence[Subject] = ()
    if not ends:
        free = [index for index in range(len(grid.columns)) if index not in (weight, relation)]
        if len(free) == 3 and not grid.header and weight is None and ends_with_weights(grid):
            weight = free.pop()
        chosen = choose_ends(grid, free, others)
        ends, subjects = chosen.columns, chosen.subjects
    if len(set(ends)) < max(len(ends), 2):
        raise grid.error("--columns needs two or more different columns, as A,B")
    if (
        weight is not None
        and options.weight_column is None
        and not numeric_share(grid.columns[weight])
    ):
        weight = None
    unnamed = not grid.header or (generic is not None and set(ends) == set(generic))
    return Roles(ends, weight, relation, unnamed, subjects)
