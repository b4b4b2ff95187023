"""Cliques as lines of text. Whole batches are formatted at once, in Arrow."""

import json
from collections.abc import Callable, Sequence
from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kpcore.files.fragment import Column, column
from kpcore.model.arrays import Array, offsets_of
from kpcore.model.cliques import Cliques, unclashing
from kpcore.output.exports.sink import Sink

MEMBER_JOINER = "|"
_RUNS_IN_A_SPREADSHEET = r"^(\s*[=+\-@]|[\t\r])"


def escaped(labels: Sequence[str]) -> Column:
    """Labels that can be joined with | and split again."""
    return pc.replace_substring_regex(column(labels), r"([|\\])", r"\\\1")


def member_lists(batch: Cliques, labels: Column) -> list[Column]:
    """For each part, a list of labels for each clique."""
    k = len(batch.graph.blocks)
    cuts = offsets_of(batch.part_counts.ravel()).astype(np.int32)
    lists = pa.ListArray.from_arrays(cuts, labels.take(batch.sorted_members()))
    return [lists.take(np.arange(part, len(lists), k)) for part in range(k)]


def joined_members(batch: Cliques, labels: Column, joiner: str) -> list[Column]:
    return [pc.binary_join(lists, joiner) for lists in member_lists(batch, labels)]


def as_text(values: Array) -> Column:
    """None is an empty cell."""
    return pc.fill_null(pc.cast(pa.array(values), pa.string()), "")


def defused(cells: Column) -> Column:
    """A cell that a spreadsheet would run gets a ' in front."""
    return pc.replace_substring_regex(cells, _RUNS_IN_A_SPREADSHEET, r"'\1", max_replacements=1)


def write_lines(file: BinaryIO, pieces: Sequence[Column | str]) -> None:
    lines = pc.binary_join_element_wise(*pieces, "\n", "")
    ends = np.frombuffer(lines.buffers()[1], np.int32)
    file.write(memoryview(lines.buffers()[2])[ends[0] : ends[len(lines)]])


class Delimited(Sink):
    """Laid out like `to_frame()`. How the rows were made, if that is known, is in the first."""

    separator = "\t"

    def begin(self) -> None:
        self._labels = escaped(self.labels)
        self._special = f'["\r\n{self.separator}]'
        self._guards = [
            guard
            for guard, pattern in (
                (defused, _RUNS_IN_A_SPREADSHEET),
                (self._quote, self._special),
            )
            if pc.any(pc.match_substring_regex(self._labels, pattern)).as_py()
        ]
        titles = [*self.columns(self.empty), *self.graph.blocks, *self.notes(self.empty)]
        titles += [*self.remarks, *[unclashing("method", titles)] * bool(self.details.method)]
        self.file.write((self.separator.join(self._safe(titles)) + "\n").encode())

    def write(self, batch: Cliques) -> None:
        cells = list(map(self._cells, self.columns(batch).values()))
        for members in joined_members(batch, self._labels, MEMBER_JOINER):
            cells.append(_apply(self._guards, members))
        cells += map(self._cells, self.notes(batch).values())
        cells += self._safe(list(self.remarks.values()))
        if self.details.method:
            method = np.full(len(batch), None)
            method[: not self.written] = " ".join([f"{self.summary(batch)}.", *self.details.method])
            cells.append(self._cells(method))
        write_lines(self.file, [pc.binary_join_element_wise(*cells, self.separator)])

    def _cells(self, values: Array) -> Column:
        return self._quote(defused(as_text(values))) if values.dtype == object else as_text(values)

    def _safe(self, words: list[str]) -> list[str]:
        return list(self._quote(defused(column(words))).to_pylist())

    def _quote(self, cells: Column) -> Column:
        inside = pc.binary_join_element_wise('"', pc.replace_substring(cells, '"', '""'), '"', "")
        return pc.if_else(pc.match_substring_regex(cells, self._special), inside, cells)


def _apply(steps: Sequence[Callable[[Column], Column]], cells: Column) -> Column:
    for step in steps:
        cells = step(cells)
    return cells


class Csv(Delimited):
    separator = ","


class JsonLines(Sink):
    """One clique a line: {PART: [ID, ...]}, and then any details."""

    def begin(self) -> None:
        self._labels = column(json.dumps(label, ensure_ascii=False) for label in self.labels)

    def write(self, batch: Cliques) -> None:
        pieces: list[Column | str] = []
        for block, members in zip(
            self.graph.blocks, joined_members(batch, self._labels, ", "), strict=True
        ):
            pieces += [
                ("], " if pieces else "{") + json.dumps(block, ensure_ascii=False) + ": [",
                members,
            ]
        pieces.append("]")
        more = self.facts(batch) | self.notes(batch)
        for title, values in more.items():
            words = (json.dumps(value, ensure_ascii=False) for value in values.tolist())
            pieces += [f", {json.dumps(title, ensure_ascii=False)}: ", column(words)]
        if self.details.method and not self.written:
            method = {unclashing("method", self.graph.blocks): " ".join(self.details.method)}
            first = f", {json.dumps(method, ensure_ascii=False)[1:-1]}"
            pieces.append(column([first, *[""] * (len(batch) - 1)]))
        write_lines(self.file, [*pieces, "}"])


class Gmt(Sink):
    """One clique a line, as a gene set: a name, a description, and the members."""

    def begin(self) -> None:
        self._labels = _on_one_line(column(self.labels))

    def write(self, batch: Cliques) -> None:
        numbers = pc.cast(pa.array(self.numbers(batch)), pa.string())
        lists = pa.ListArray.from_arrays(
            batch.offsets.astype(np.int32), self._labels.take(batch.sorted_members())
        )
        noun = self.details.noun
        kind = f"{batch.query.goal} clique" if noun == "clique" else noun
        about: list[Column | str] = ["; ".join([kind, *self.remarks.values()])]
        for title, values in self.facts(batch).items():
            if title != noun:
                cells = as_text(values)
                labelled = pc.binary_join_element_wise(f"; {title} ", cells, "")
                about.append(pc.if_else(pc.equal(cells, ""), "", labelled))
        if self.details.method and not self.written:
            about.append(column([f"; {' '.join(self.details.method)}", *[""] * (len(batch) - 1)]))
        described = _on_one_line(pc.binary_join_element_wise(*about, ""))
        members = pc.binary_join(lists, "\t")
        write_lines(self.file, [f"{noun}_", numbers, "\t", described, "\t", members])


def _on_one_line(cells: Column) -> Column:
    return pc.replace_substring_regex(cells, r"[\t\r\n]", " ")
