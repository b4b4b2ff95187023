"""How a database's table is declared.

A heading matches in any letter case and punctuation. "a|b" is either heading, best first.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from kpcore.files import vocabulary
from kpcore.files.options import ReadOptions
from kpcore.files.tables.grid import Grid

OTHER_IDS = ("entrez", "uniprot", "accession")  # attributes by which to look up a gene's symbol


@dataclass(frozen=True)
class End:
    part: str | None
    id: str  # where a cell is empty, the next of these headings stands in
    name: str = ""
    data: Mapping[str, str] = field(default_factory=dict)  # each attribute's heading
    mark: str = ""  # between the ids, if a cell holds a list
    patterns: Sequence[str] = ()  # for a cell that holds more: the groups "id" and perhaps "name"
    part_column: int | None = None  # where each row tells its own part


@dataclass(frozen=True)
class Rows:
    """The rows whose cell under a heading matches a pattern."""

    heading: str
    pattern: str
    meaning: str = ""  # follows "3 rows"


@dataclass(frozen=True)
class Download:
    source: str
    content: str
    ends: Sequence[End]  # one, for a table that only describes vertices
    # More headings that it must have. With fewer it is anyone's table, whose headers name parts.
    signature: Sequence[str] = ()
    first_row: Rows | None = None  # where the headings alone are too common
    weight: str = ""
    relation: str = ""
    default_relation: str = ""
    ordinary: bool = False
    absent: Sequence[str] = ("-", "NULL", "NA")  # what it writes for no value
    negated: Rows | None = None  # these are no edges
    doubtful: Rows | None = None  # these are, with a Check note
    # For what only the cells can tell. None leaves the table to the general rules.
    adapt: Callable[[Download, Grid, ReadOptions, Sequence[Grid]], Download | None] | None = None

    def fits(self, header: Header) -> bool:
        return all(map(header.all, (*self.signature, *(end.id for end in self.ends))))


def gene(symbol: str, **data: str) -> End:
    """Genes go by symbol, which nearly every database gives."""
    return End("gene", symbol, data=data)


class Header:
    def __init__(self, cells: Sequence[str] | None) -> None:
        # R turns "#node1" into "X.node1".
        words = [vocabulary.plain(cell.removeprefix("X.")) for cell in cells or ()]
        self._places = {word: index for index, word in reversed(list(enumerate(words))) if word}

    def all(self, headings: str) -> list[int]:
        words = map(vocabulary.plain, headings.split("|"))
        return [self._places[word] for word in words if word in self._places]

    def first(self, headings: str) -> int | None:
        return next(iter(self.all(headings)), None)
