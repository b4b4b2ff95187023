"""What one file contributes to a graph, before files are joined and parts are settled."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import pyarrow as pa

from kpcore.files.doubt import Doubt
from kpcore.model.arrays import Array

UNNAMED_PARTS = ("left", "right")

Column: TypeAlias = Any  # a pyarrow array of strings; "" is a missing value


def column(values: Iterable[str]) -> Column:
    return pa.array(values if isinstance(values, list) else list(values), pa.string())


@dataclass
class Labels:
    """Mentions of vertices: the rows of a node table, or one end of some edges."""

    ids: Column
    parts: Column | str | None = None  # where the file says which
    heading: str | None = None  # a column's header, if it could be a part's name
    names: Column | None = None
    data: dict[str, Column] = field(default_factory=dict)
    lines: Array | None = None

    def line(self, row: int) -> int | None:
        return None if self.lines is None else int(self.lines[row])

    def rows(self, mask: Array) -> Labels:
        return Labels(
            self.ids.filter(mask),
            self.parts if isinstance(self.parts, str | None) else self.parts.filter(mask),
            self.heading,
            None if self.names is None else self.names.filter(mask),
            {key: cells.filter(mask) for key, cells in self.data.items()},
            None if self.lines is None else self.lines[mask],
        )


@dataclass
class Edges:
    source: Labels
    target: Labels
    weights: Array | None = None  # NaN where missing
    data: dict[str, Column] = field(default_factory=dict)  # "relation", and anything else

    def rows(self, mask: Array) -> Edges:
        return Edges(
            self.source.rows(mask),
            self.target.rows(mask),
            None if self.weights is None else self.weights[mask],
            {key: cells.filter(mask) for key, cells in self.data.items()},
        )


@dataclass
class Fragment:
    file: str
    understood: str  # how the file was read, as a clause
    vertices: list[Labels] = field(default_factory=list)
    edges: list[Edges] = field(default_factory=list)
    roster: bool = False  # edges may name only the vertices that rosters list
    ordinary: bool = False  # the file says that it has no parts
    parts: Sequence[str] = ()  # declared in this order, empty ones too
    ignored: Sequence[tuple[str, str]] = ()
    unordered: bool = False  # the file says that an edge's two ends could be swapped
    notes: list[str] = field(default_factory=list)  # clauses
    doubts: list[Doubt] = field(default_factory=list)
    fields: Sequence[str] = ()  # the columns or attributes that a user could choose among
