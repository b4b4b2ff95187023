"""A look at one file, even when its meaning is still in doubt."""

from contextlib import suppress
from dataclasses import dataclass

from kpcore.files.fragment import Fragment
from kpcore.files.options import ReadOptions
from kpcore.files.raw.archives import unpacked
from kpcore.files.raw.content import Source
from kpcore.files.reading import parse
from kpcore.files.tables.columns import titles
from kpcore.files.tables.header import settle_header
from kpcore.model.errors import InputError

ROWS, COLUMNS = 4, 60


@dataclass(frozen=True)
class Preview:
    fields: list[str]  # columns, or vertex attributes
    rows: list[list[str]]  # none unless the file is a table


def preview(source: Source, options: ReadOptions) -> Preview:
    """Of an archive, its first file."""
    content = parse(unpacked([source])[0], options)
    if isinstance(content, Fragment):
        return Preview(list(content.fields), [])
    grid = content[0]
    with suppress(InputError):
        settle_header(grid, options.header)
    return Preview(
        titles(grid)[:COLUMNS], [grid.row(index)[:COLUMNS] for index in range(min(ROWS, len(grid)))]
    )
