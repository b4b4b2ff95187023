"""Columns that are taken for the two parts, and may be none."""

import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.doubt import doubt
from kpcore.files.fragment import Fragment, Labels
from kpcore.files.options import ReadOptions
from kpcore.files.tables.columns import (
    titles,
)
from kpcore.files.tables.ends import generic_ends
from kpcore.files.tables.grid import Grid, flags
from kpcore.files.tables.subjects import is_measured, subjects_of
from kpcore.model.errors import listed, quoted


def ask_about_measurements(grid: Grid, ends: list[int]) -> None:
    names = titles(grid)
    rest = [at for at in range(len(names)) if at not in ends]
    for end in ends:
        # With nothing else that could be a vertex, the numbers under start and end are ids.
        forced = (
            vocabulary.plain(names[end]) in vocabulary.POSITION
            and generic_ends(grid)
            and not subjects_of(grid, rest)
        )
        if is_measured(grid, end) and not forced:
            words = (
                f"the numbers in column {quoted(names[end])} are read as vertices. If they are "
                "positions or measurements, name other columns with --columns A,B."
            )
            grid.doubts.append(doubt(words, file=grid.file))
            return


def settle_one_kind(
    fragment: Fragment,
    sides: list[Labels],
    headers: list[str],
    options: ReadOptions,
    among_others: bool,
) -> None:
    """ "Protein A" and "Protein B" are one kind of vertex, and not two parts."""
    kind = vocabulary.shared_kind(*headers)
    first, second = sides
    prefixed = options.prefix or flags(pc.match_substring(first.ids[:100], "::")).all()
    if not kind or options.two_mode or options.general or prefixed or first.parts is not None:
        return
    both = listed(map(quoted, headers))
    if flags(pc.is_in(first.ids, second.ids)).any():
        fragment.ordinary = True
        fragment.notes.append(
            f"{both} hold one kind of vertex; --two-mode would make them two parts"
        )
        first.heading = second.heading = kind
    elif not among_others:
        words = (
            f"{both} are read as two parts, as they share no id. If they hold one kind of vertex, "
            "use --general."
        )
        fragment.doubts.append(
            doubt(words, "Read an ordinary graph", file=fragment.file, general=True)
        )
