"""Cells that hold a list as Python, numpy, pandas or R prints it."""

import re

import pyarrow.compute as pc

from kpcore.files.fragment import column
from kpcore.files.tables.grid import Grid, filled, flags

BETWEEN_ENTRIES = "\x1f"
_SAMPLE = 1000
_QUOTED = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
_ENTRY = re.compile(rf"(?:np\.\w+\()?({_QUOTED}|\d+(?:\.\d*)?|nan|None|<NA>|NA|\.\.\.)\)?[,\s]*")
_WRAPPED = re.compile(
    r"(?:<\w+>\s*)?\[\s*(.*)\](?:\s*Length: .*)?|c\((\".*)\)|\((.*)\)|\{(.*)\}", re.DOTALL
)
_TUPLE = 3  # the group of _WRAPPED from which on a cell may as well be an id, such as (0, 1)


def unwrap_printed(grid: Grid, index: int, stated: bool) -> bool:
    """Put BETWEEN_ENTRIES between the entries, if the column holds such lists."""
    cells = grid.columns[index]
    top = cells[:_SAMPLE].filter(filled(cells[:_SAMPLE]))
    if not flags(pc.match_substring_regex(top, r"^([\[({<]|c\()")).any():
        return False
    parsed = {cell: _entries(cell) for cell in top.to_pylist()}
    lists = [each for each in parsed.values() if each]
    # R prints a list of one without its brackets.
    if not lists or any("," in cell for cell, each in parsed.items() if not each):
        return False
    alike = len({len(entries) for entries, _ in lists}) == 1
    if not stated and alike and not any(certain for _, certain in lists):
        return False
    encoded, joined = cells.dictionary_encode(), []
    for number, cell in enumerate(encoded.dictionary.to_pylist()):
        entries = (_entries(cell) or ([cell], False))[0]
        if "..." in entries:
            row = int(flags(pc.equal(encoded.indices, number)).argmax())
            raise grid.error("this list was cut short when it was printed; explode it first", row)
        joined.append(BETWEEN_ENTRIES.join(entries))
    grid.columns[index] = column(joined).take(encoded.indices)
    return True


def is_printed(cell: str) -> bool:
    return _entries(cell) is not None


def _entries(cell: str) -> tuple[list[str], bool] | None:
    """The entries, and whether this can be nothing but a list."""
    if not (wrapped := _WRAPPED.fullmatch(cell)) or not wrapped.lastindex:
        return None
    inside, at, entries = wrapped[wrapped.lastindex], 0, []
    while at < len(inside):
        if not (entry := _ENTRY.match(inside, at)):
            return None
        word, at = entry[1], entry.end()
        if word[0] in "'\"":
            entries.append(re.sub(r"""\\(['"\\])""", r"\1", word[1:-1]))
        elif word[0] in "0123456789.":
            entries.append(re.sub(r"(?<=\d)\.0*$", "", word))
    return entries, wrapped.lastindex < _TUPLE
