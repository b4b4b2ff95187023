"""Cells that list several vertices. Names hold commas and spaces too, so it takes evidence."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import dataclass, replace

import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.doubt import doubt
from kpcore.files.fragment import Column, column
from kpcore.files.options import MARKS, ReadOptions
from kpcore.files.tables.columns import column_index, titles
from kpcore.files.tables.grid import Grid, flags
from kpcore.files.tables.printed_lists import BETWEEN_ENTRIES, is_printed, unwrap_printed
from kpcore.model.errors import InputError, quoted

_SAMPLE, _LONGEST = 1000, 4000  # cells, and the characters of each, that are looked at
_MARKS = ("\n", "///", ";", "|", ",", "/", " ")  # those that names seldom hold come first
_NAMES = {mark: name for name, mark in MARKS.items()}
# TP53, Trp53, GO:0005515 and 7157; but not the 6 of C57BL/6, nor the 4-dione of 1,4-dione.
_CODE = re.compile(r"[A-Z][A-Z0-9_.:-]{1,7}|[A-Za-z][\w.:-]*\d[\w.:-]*|\d{3,}")


@dataclass(frozen=True)
class _Lists:
    mark: str
    example: str
    certain: bool


def split_lists(
    grid: Grid, ends: Sequence[int], options: ReadOptions, others: Sequence[Grid] = ()
) -> list[int]:
    """Split what the options name and what is plainly lists. Returns the columns split."""
    names = titles(grid)
    stated = {column_index(grid, name): mark for name, mark in options.split.items() if name}
    done = []
    for index in dict.fromkeys([*stated, *ends]):
        mark = stated.get(index, options.split.get(None))
        if mark != "" and unwrap_printed(grid, index, stated=bool(mark)):
            grid.split(index, BETWEEN_ENTRIES)
            grid.notes.append(f"split the printed lists in column {quoted(names[index])}")
            done.append(index)
            if mark in (None, ","):
                continue
        if mark is None and len(grid) and is_printed(first := grid.columns[index][0].as_py()):
            _ask(grid, index, _Lists(",", first, certain=False), options)
        elif mark is None and (found := find_lists(grid, index, others)):
            if found.certain:
                mark = found.mark
            else:
                _ask(grid, index, found, options)
        if mark:
            grid.split(index, mark)
            done.append(index)
            grid.notes.append(f"split the lists in column {quoted(names[index])} at {quoted(mark)}")
    return done


def find_lists(grid: Grid, index: int, others: Sequence[Grid] = ()) -> _Lists | None:
    distinct = pc.unique(grid.columns[index])
    if not flags(pc.match_substring_regex(distinct, "[\n;|,/ ]")).any():
        return None
    announced = index == 1 if grid.paired else vocabulary.is_plural(titles(grid)[index])
    elsewhere = [cells for other in others for cells in other.columns[:8]]
    for mark in _MARKS:
        holding = distinct.filter(pc.match_substring(pc.utf8_trim(distinct, f"{mark} "), mark))
        if not len(holding):
            continue
        cells = pc.utf8_slice_codeunits(holding[:_SAMPLE], 0, _LONGEST).to_pylist()
        lists = [[entry for raw in cell.split(mark) if (entry := raw.strip())] for cell in cells]
        entries = {entry for each in lists for entry in each}
        if not entries:
            continue
        coded = (
            sum(" " in entry for entry in entries) <= len(entries) / 20
            and sum(bool(_CODE.fullmatch(entry)) for entry in entries) > len(entries) / 2
        )
        moving = _moving_share(lists, [distinct, *elsewhere]) >= 0.3
        common = len(holding) >= len(distinct) / 10
        if mark == " ":
            likely = common and coded + moving + announced >= 2
        else:
            likely = coded or moving or (common and announced and mark not in ",/")
        if likely:
            evident = coded or (moving and mark != " ")
            return _Lists(mark, cells[0], common and announced and evident)
    return None


def _moving_share(lists: list[list[str]], columns: Sequence[Column]) -> float:
    """Of the entries that follow another, the share that also lead a list or stand alone.

    The "Type 2" of "Diabetes, Type 2" does neither.
    """
    later = {entry for each in lists for entry in each[1:]}
    moving = later & {each[0] for each in lists if each}
    wanted = column(later)
    for cells in columns:
        moving.update(pc.unique(cells.filter(pc.is_in(cells, wanted))).to_pylist())
    return len(moving) / max(len(later), 1)


def _ask(grid: Grid, index: int, found: _Lists, options: ReadOptions) -> None:
    def typed(name: str | None, mark: str) -> str:
        word = _NAMES[mark] if mark in (" ", "\n") else mark or "none"
        return f"{name}={word}" if name else word

    wanted = typed(titles(grid)[index], found.mark)
    grid.doubts.append(
        doubt(
            f"{quoted(found.example)} is read as one id. If the column holds lists, use "
            f"--split {shlex.quote(wanted)}.",
            "Split the lists",
            file=grid.file,
            split=[*(typed(*entry) for entry in options.split.items()), wanted],
        )
    )


def splits_for(grid: Grid, options: ReadOptions, others: Sequence[Grid]) -> ReadOptions:
    """Among several tables, --split COLUMN=MARK is for those that have the column."""

    def has(table: Grid, name: str) -> bool:
        try:
            column_index(table, name)
        except InputError:
            return False
        return True

    split = {
        name: mark
        for name, mark in options.split.items()
        if not name or has(grid, name) or not any(has(other, name) for other in others)
    }
    return replace(options, split=split)
