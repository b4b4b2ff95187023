"""Cliques as lines of text. Whole batches are formatted at once, in Arrow."""

import json
from collections.abc import Callable, Sequence
from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kpcore.files.fragment import Column, column
from kpcore.model.arrays import offsets_of
from kpcore.model.cliques import Cliques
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


def write_lines(file: BinaryIO, pieces: Sequence[Column | str]) -> None:
    lines = pc.binary_join_element_wise(*pieces, "\n", "")
    ends = np.frombuffer(lines.buffers()[1], np.int32)
    file.write(memoryview(lines.buffers()[2])[ends[0] : ends[len(lines)]])


class Delimited(Sink):
    """Laid out like `to_frame()`. A cell that a spreadsheet would run gets a ' in front."""

    separator = "\t"

    def begin(self) -> None:
        self._labels = escaped(self.labels)
        self._special = f'["\r\n{self.separator}]'
        self._guards = [
            guard
            for guard, pattern in (
                (self._defuse, _RUNS_IN_A_SPREADSHEET),
                (self._quote, self._special),
            )
            if pc.any(pc.match_substring_regex(self._labels, pattern)).as_py()
        ]
        titles = [*self.empty.size_columns(), *self.graph.blocks, *self.extra, *self.remarks]
        self.file.write((self.separator.join(self._safe(titles)) + "\n").encode())

    def write(self, batch: Cliques) -> None:
        cells = [pc.cast(pa.array(values), pa.string()) for values in batch.size_columns().values()]
        for members in joined_members(batch, self._labels, MEMBER_JOINER):
            cells.append(_apply(self._guards, members))
        cells += [self._quote(self._defuse(words)) for words in self.extra_cells(batch)]
        cells += self._safe(list(self.remarks.values()))
        write_lines(self.file, [pc.binary_join_element_wise(*cells, self.separator)])

    def _safe(self, words: list[str]) -> list[str]:
        return list(self._quote(self._defuse(column(words))).to_pylist())

    def _defuse(self, cells: Column) -> Column:
        return pc.replace_substring_regex(cells, _RUNS_IN_A_SPREADSHEET, r"'\1", max_replacements=1)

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
    """One clique a line: {PART: [ID, ...]}."""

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
        write_lines(self.file, [*pieces, "]}"])


class Gmt(Sink):
    """One clique a line, as a gene set: a name, a description, and the members."""

    def begin(self) -> None:
        self._labels = pc.replace_substring_regex(column(self.labels), r"[\t\r\n]", " ")

    def write(self, batch: Cliques) -> None:
        numbers = pc.cast(pa.array(self.numbers(batch)), pa.string())
        lists = pa.ListArray.from_arrays(
            batch.offsets.astype(np.int32), self._labels.take(batch.sorted_members())
        )
        about = "; ".join([f"{batch.query.goal} clique", *self.remarks.values()])
        write_lines(self.file, ["clique_", numbers, f"\t{about}\t", pc.binary_join(lists, "\t")])
