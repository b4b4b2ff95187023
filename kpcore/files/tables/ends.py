"""Which columns of an edge table hold the vertices."""

from collections.abc import Sequence

import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.tables.columns import distinct_values, known_column, titles
from kpcore.files.tables.grid import Grid, flags
from kpcore.files.tables.numbers import numeric_share


def generic_ends(grid: Grid) -> tuple[int, int] | None:
    """Columns headed source and target, x_id and y_id, gene1 and gene2, and the like."""
    header = grid.header or []
    for pair in vocabulary.ENDS:
        first, second = (
            known_column(grid, (f"{end}id", end, f"{end}nodeid", f"{end}node", f"{end}name"))
            for end in pair
        )
        if first is None or second is None:
            continue
        # Bare x and y beside an id are a node table's coordinates.
        placed = len(pair[0]) == 1 and known_column(grid, vocabulary.ID) is not None
        # In "drug, target, source" the target is the drug's, and the source is a database.
        biological = pair[1] == "target" and any(
            vocabulary.is_thing(cell) and not vocabulary.plain(cell).startswith(pair)
            for cell in header[:second]
        )
        if not placed and not biological:
            return first, second
    twins = len(header) > 1 and all(header[:2]) and vocabulary.are_twins(*header[:2])
    twins = twins and not any(vocabulary.are_twins(header[0], cell) for cell in header[2:3])
    return (0, 1) if twins else None


def likely_ends(grid: Grid, free: list[int], others: Sequence[Grid]) -> list[int]:
    """Those of the free columns that may hold vertices. More than two is a question to ask."""
    if len(free) <= 2 or not grid.header:
        return free
    names = titles(grid)
    ends = [i for i in free if not _is_remark(grid, i) and not _numbers_rows(grid, i)]
    things = [index for index in ends if vocabulary.is_thing(names[index])]
    headings = [cell for other in others for cell in other.header or ()]
    linked = [i for i in ends if any(vocabulary.akin(names[i], cell) for cell in headings)]
    if len(ends) > 2 and set(things) <= set(linked):  # the other tables show which ones matter
        ends = linked if len(linked) == 2 else things
        # "Drug ID" beside "Drug name" is one end twice.
        return ends if len(ends) == 2 and not vocabulary.akin(*(names[i] for i in ends)) else free
    return ends


def _is_remark(grid: Grid, index: int) -> bool:
    word = vocabulary.plain(titles(grid)[index])
    if word == "source":
        return (known_column(grid, ("target", "targetid", "targetname")) or 0) < index
    return word in vocabulary.REMARK


def _numbers_rows(grid: Grid, index: int) -> bool:
    """People number their rows under "No.", and pandas and R under no header."""
    titled = index == 0 and vocabulary.plain((grid.header or [""])[0]) in vocabulary.ROW_NUMBER
    return titled and distinct_values(grid.columns[0]) == len(grid)


def ends_with_weights(grid: Grid) -> bool:
    """Whole numbers in a third, unnamed column might as well be a third part's ids."""
    last = grid.columns[-1]
    fractional = flags(pc.match_substring_regex(last, "[.,]")).any()
    return numeric_share(last) > 0.9 and bool(
        fractional or distinct_values(last) == 1 or numeric_share(grid.columns[1]) < 0.9
    )
