"""A table as vertices and edges, by its declaration."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kpcore.files.fragment import Column, Edges, Fragment, Labels, column
from kpcore.files.options import ReadOptions
from kpcore.files.sources.declaration import Download, End, Header
from kpcore.files.tables.columns import chosen_column, titles
from kpcore.files.tables.grid import Grid, filled
from kpcore.files.tables.numbers import numeric_share, to_numbers
from kpcore.model.arrays import Array
from kpcore.model.errors import counted, listed, quoted
from kpcore.model.graph import RELATION_JOINER


class DeclaredTable:
    def __init__(self, grid: Grid, download: Download, options: ReadOptions) -> None:
        self.grid, self.download, self.options = grid, download, options
        self.header, self.titles = Header(grid.header), titles(grid)
        # R and pandas write row names under no heading.
        self.used = set() if (grid.header or [""])[0] else {0}
        self.roles: list[str] = []

    def fragment(self) -> Fragment:
        grid, download = self.grid, self.download
        self._drop_incomplete()
        sides = [self._labels(end) for end in download.ends]
        fragment = Fragment(grid.file, "", ordinary=download.ordinary, fields=self.titles)
        if len(sides) == 1:
            sides[0].data |= self._rest()
            fragment.vertices, fragment.roster = sides, sides[0].parts is not None
        else:
            self._add_edges(fragment, sides)
        fragment.understood = (
            f"{grid.kind}, recognised as {download.source}'s {download.content}; "
            f"{counted(len(grid), 'row')} with {', '.join(self.roles)}"
        )
        fragment.notes, fragment.doubts = grid.notes, grid.doubts
        return fragment

    def _drop_incomplete(self) -> None:
        grid = self.grid
        whole = np.logical_and.reduce([filled(self._ids(end)) for end in self.download.ends])
        if not whole.any():
            raise grid.error(f"it is {self.download.source}'s table, but no row gives an edge")
        if lacking := int((~whole).sum()):
            line = grid.lines[np.argmin(whole)]
            grid.notes.append(f"dropped {counted(lacking, 'row')} lacking an end, as line {line}")
            grid.keep(whole)

    def _cells(self, index: int) -> Column:
        self.used.add(index)
        cells = self.grid.columns[index]
        return pc.if_else(pc.is_in(cells, column(self.download.absent)), "", cells)

    def _ids(self, end: End) -> Column:
        ids, *fallbacks = map(self._cells, self.header.all(end.id))
        for cells in fallbacks:
            ids = pc.if_else(filled(ids), ids, cells)
        return ids

    def _role(self, role: str, index: int | None) -> None:
        if index is not None:
            self.roles.append(f"{role} in {quoted(self.titles[index])}")

    def _labels(self, end: End) -> Labels:
        download, name = self.download, self.header.first(end.name)
        # Two ends of one kind are two parts only by being left and right.
        heading = None if download.ordinary and self.options.two_mode else end.part
        labels = Labels(self._ids(end), heading=heading, lines=self.grid.lines)
        kind = "" if download.ordinary or not end.part else f"{end.part} "
        self._role(kind + ("lists" if end.mark else "ids"), self.header.first(end.id))
        if name is not None:
            labels.names = self._cells(name)
            self._role("names", name)
        if end.part_column is not None:
            labels.parts = self._cells(end.part_column)
            self._role("parts", end.part_column)
        for key, headings in end.data.items():
            if (index := self.header.first(headings)) is not None:
                labels.data[key] = self._cells(index)
        _take_apart(labels, end)
        return labels

    def _chosen(self, stated: str | None, headings: str) -> int | None:
        return chosen_column(self.grid, stated, (), ()) if stated else self.header.first(headings)

    def _weights(self) -> Array | None:
        stated = self.options.weight_column
        index = self._chosen(stated, self.download.weight)
        if index is None or not (stated or numeric_share(self.grid.columns[index])):
            return None
        self.used.add(index)
        cure = ", or read no weights (--weight-column none)"
        weights = to_numbers(self.grid, [index], self.options.decimal, cure)[:, 0]
        if np.isnan(weights).all():
            return None
        self._role("weights", index)
        return weights

    def _relations(self) -> dict[str, Column]:
        stated = self.options.relation_column
        index = self._chosen(stated, self.download.relation)
        if index is None:
            return {}
        self._role("relations", index)
        cells = self._cells(index)
        if not stated:
            cells = pc.replace_substring_regex(cells, r'^psi-mi:"MI:\d+"\((.*)\)$', r"\1")
            cells = pc.replace_substring_regex(cells, " *, *", RELATION_JOINER)
            cells = pc.if_else(filled(cells), cells, self.download.default_relation)
        return {"relation": cells}

    def _rest(self) -> dict[str, Column]:
        columns = enumerate(self.grid.columns)
        return {self.titles[index]: cells for index, cells in columns if index not in self.used}

    def _add_edges(self, fragment: Fragment, sides: list[Labels]) -> None:
        weights, relations = self._weights(), self._relations()
        rest = self._rest()
        marks = [end.mark for end in self.download.ends]
        if any(marks):
            # A row is one vertex and its neighbours, so the other cells describe that vertex.
            single = marks.index("")
            owner = sides[single]
            owner.data |= rest
            fragment.vertices.append(owner)
            entries, rows = _entries(sides[1 - single].ids, marks[1 - single])
            sides = [
                replace(side, ids=ids, names=None, data={}, lines=self.grid.lines[rows])
                for side in sides
                for ids in [owner.ids.take(rows) if side is owner else entries]
            ]
            weights = None if weights is None else weights[rows]
            data = {key: cells.take(rows) for key, cells in relations.items()}
        else:
            data = rest | relations
        fragment.edges.append(Edges(sides[0], sides[1], weights, data))
        if rest:
            self.roles[-1] += f"; kept as attributes: {listed(map(quoted, rest), most=5)}"


def _take_apart(labels: Labels, end: End) -> None:
    """An id and a name from one cell, by the first pattern that it matches."""
    cells = labels.ids
    for pattern in reversed(end.patterns):
        found = pc.extract_regex(cells, pattern)
        labels.ids = pc.coalesce(pc.struct_field(found, "id"), labels.ids)
        if found.type.get_field_index("name") >= 0:
            others = pa.scalar("") if labels.names is None else labels.names
            labels.names = pc.coalesce(pc.struct_field(found, "name"), others)


def _entries(cells: Column, mark: str) -> tuple[Column, Array]:
    """The entries of lists, and the row of each. A table that was edited may have another mark."""
    marks = (each for each in (mark, *";/|,") if pc.any(pc.match_substring(cells, each)).as_py())
    lists = pc.split_pattern(cells, next(marks, mark))
    entries = pc.utf8_trim(pc.list_flatten(lists), f"{mark} ")
    present = filled(entries)
    return entries.filter(present), pc.list_parent_indices(lists).to_numpy()[present]
