"""Which columns of an edge table hold the vertices."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.tables.columns import distinct_values, known_column, titles
from kpcore.files.tables.grid import RAGGED_ADVICE, Grid, filled, flags
from kpcore.files.tables.numbers import numeric_share
from kpcore.files.tables.subjects import Subject, is_measured, naming_column, subjects_of
from kpcore.model.errors import ColumnsQuestion, InputError, listed


@dataclass(frozen=True)
class Ends:
    columns: list[int]
    subjects: Sequence[Subject] = ()  # one for each, where ids have names beside them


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
        if not (placed or biological or _are_positions(grid, first, second)):
            return first, second
    twins = len(header) > 1 and all(header[:2]) and vocabulary.are_twins(*header[:2])
    twins = twins and not any(vocabulary.are_twins(header[0], cell) for cell in header[2:3])
    return (0, 1) if twins else None


def _are_positions(grid: Grid, first: int, second: int) -> bool:
    """Numbers or dates under start and end, from and to, or x and y, beside the real vertices."""
    names = titles(grid)
    own = {*vocabulary.words_of(names[first]), *vocabulary.words_of(names[second])}
    if own & {"source", "src", "subject", "id", "node"} or not all(
        flags(pc.match_substring_regex(grid.columns[end][:1000], r"^[-+\d.,:/ eT]*$")).all()
        for end in (first, second)
    ):
        return False
    rest = [at for at, name in enumerate(names) if not own & set(vocabulary.words_of(name))]
    subjects = subjects_of(grid, rest)
    things = sum(vocabulary.may_be_thing(subject.kind) for subject in subjects)
    return things >= 2 or (len(subjects) >= 2 and is_measured(grid, first))


def choose_ends(grid: Grid, free: list[int], others: Sequence[Grid]) -> Ends:
    """The two free columns that hold the vertices. Raises a question if it is not plain."""
    ends = _likely_ends(grid, free, others)
    if len(ends) == 2:
        return Ends(ends)
    free = [at for at in free if not (grid.header and _numbers_rows(grid, at))]
    subjects = subjects_of(grid, free) if grid.header else []
    names = titles(grid)
    twins = [
        pair
        for pair in combinations(subjects[:40], 2)
        if vocabulary.shared_kind(*(names[subject.ids] for subject in pair))
    ]
    twinned = [subject.ids for pair in twins for subject in pair]
    rivals = [
        each for each in subjects if each.ids not in twinned and vocabulary.may_be_thing(each.kind)
    ]
    if twins and not rivals and len(set(twinned)) == len(twinned):
        subjects = list(twins[0])
    # Ids under the very title that another table has are what joins the two.
    elsewhere = {cell for other in others for cell in other.header or ()}
    if (
        len(subjects) > 2
        and len(shared := [s.ids for s in subjects if names[s.ids] in elsewhere]) == 2
    ):
        rest = [each.ids for each in subjects if each.ids not in shared]
        if set(rest) <= {naming_column(grid, end, shared, rest) for end in shared}:
            return Ends(sorted(shared))
        subjects.sort(key=lambda subject: subject.ids not in shared)
    if len(subjects) == 2 and not _source_is_unclear(grid):
        subjects.sort(key=lambda subject: subject.ids)
        return Ends([subject.ids for subject in subjects], subjects)
    raise _question(grid, [*(subject.ids for subject in subjects), *free, 0, 1], bool(others))


def _source_is_unclear(grid: Grid) -> bool:
    """Before a column "target", a "source" may be a vertex or a database."""
    source, target = (known_column(grid, (word,)) for word in ("source", "target"))
    return source is not None and target is not None and source < target


def _question(grid: Grid, ranked: list[int], among_others: bool) -> InputError:
    names = titles(grid)
    if len(names) < 2:
        return grid.error("it has one column, and an edge needs two; give its --separator")
    pair = sorted(list(dict.fromkeys(ranked))[:2])
    typed = ",".join(str(at + 1) if "," in names[at] else names[at] for at in pair)
    owner = f"{Path(grid.file).name}=" * (among_others and not grid.file.endswith("]"))
    ragged = not grid.header and not filled(grid.columns[-1]).all()
    question = ColumnsQuestion(
        grid.error(
            f"which of its columns ({listed(names)}) hold the vertices? The likeliest is "
            f"--columns {shlex.quote(owner + typed)}; name more if all the values in a row belong "
            "together"
            + (
                f". {RAGGED_ADVICE}"
                if ragged
                else ""
                if grid.header
                else ". If it is a matrix, use --layout matrix"
            )
        )
    )
    question.file, question.likeliest = grid.file, tuple(names[at] for at in pair)
    question.typed = owner + typed
    return question


def _likely_ends(grid: Grid, free: list[int], others: Sequence[Grid]) -> list[int]:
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
