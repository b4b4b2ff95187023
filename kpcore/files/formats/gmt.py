"""GMT gene sets: on each line a name, a description and the members, with tabs between them."""

import re
from collections.abc import Sequence

from kpcore.files.doubt import doubt
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.tables.grid import Grid, Row
from kpcore.files.tables.ragged import paired_grid
from kpcore.model.errors import counted, quoted

_ENRICHR_WEIGHT = re.compile(r",\d\.\d+$")  # "TP53,1.0"
_NO_DESCRIPTION = re.compile(r"https?://\S+|(?i:n/?a)|")
_SYMBOL = re.compile(r"[A-Z][A-Z0-9-]{1,9}")


def recognises(source: Source) -> bool:
    if source.suffix == ".gmt":
        return True
    rows = [
        line.rstrip().split("\t")
        for line in source.text[: 1 << 18].split("\n")[:50]
        if line.strip() and line[0] != "#"
    ]
    return len(set(map(len, rows))) > 1 and all(
        len(cells) > 2 and cells[1] and _NO_DESCRIPTION.fullmatch(cells[1]) for cells in rows
    )


def is_ragged(source: Source) -> bool:
    """Where sets are expected, rows of many lengths give a GMT away under any name."""
    lines = source.text[: 1 << 18].split("\n")[:50]
    lengths = {line.rstrip().count("\t") for line in lines if "\t" in line}
    return len(lengths) > 2 or (len(lengths) == 2 and min(lengths) > 1)


def read(source: Source, options: ReadOptions) -> list[Grid]:
    rows, notes = [], []
    for number, line in source.lines("#"):
        cells = [cell.strip().removeprefix('"').removesuffix('"') for cell in line.split("\t")]
        if len(cells) > 1:
            rows.append((number, cells))
        elif re.search(r"\S[,; ]+\S+[,; ]+\S", line) and "\t" not in source.text:
            raise source.error(
                "a GMT line is a name, a description and the members, with tabs between them; "
                "for a name and its members with other marks, use --input-format table --layout "
                "lists",
                number,
            )
        else:
            notes.append(f"skipped line {number}, which has no members")
    described = options.layout != "lists" and any(len(cells) > 2 for _, cells in rows)
    sets = (
        (number, cells[0], [_ENRICHR_WEIGHT.sub("", cell) for cell in cells[1 + described :]])
        for number, cells in rows
    )
    grid = paired_grid(
        source.name, "GMT" if described else "GMT without descriptions", ["set", "element"], sets
    )
    grid.notes += notes
    if repeats := len(rows) - len({cells[0] for _, cells in rows}):
        grid.notes.append(f"merged {counted(repeats, 'set')} into others of the same name")
    if described and (example := _member_as_description(rows)):
        words = (
            f"the second field of each line, such as {quoted(example)}, is skipped as a "
            "description. If it is a member, use --layout lists."
        )
        grid.doubts.append(doubt(words, "Keep the second field", file=source.name, layout="lists"))
    return [grid]


def _member_as_description(rows: Sequence[Row]) -> str | None:
    seconds = list(
        dict.fromkeys(
            cells[1]
            for _, cells in rows
            if cells[1] != cells[0] and not _NO_DESCRIPTION.fullmatch(cells[1])
        )
    )
    members = {cell for _, cells in rows for cell in cells[2:]}
    used = [cell for cell in seconds if cell in members]
    if used and len(used) >= len(seconds) / 4:
        return used[0]
    # Sets that share no member give no such proof. Accessions, unlike symbols, begin alike.
    symbols = all(map(_SYMBOL.fullmatch, seconds)) and any(map(_SYMBOL.fullmatch, members))
    return seconds[0] if symbols and len({cell[:2] for cell in seconds}) > 1 else None
