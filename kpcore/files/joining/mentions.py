"""Every mention of a vertex in the files, as a number into one list of labels."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kpcore.files.fragment import Column, Fragment, Labels
from kpcore.files.raw.content import located_error
from kpcore.model.arrays import Array, offsets_of
from kpcore.model.errors import InputError, quoted
from kpcore.model.limits import check_size


@dataclass
class Mentions:
    """A file's `Labels` as numbers."""

    fragment: Fragment
    labels: Labels
    end: int | None  # 0 or 1 for the ends of edges
    code: Array  # into the list of distinct labels
    part: Array | None = None

    @property
    def on_roster(self) -> bool:
        return self.end is None and self.fragment.roster

    def error(self, cause: str, row: int) -> InputError:
        return located_error(self.fragment.file, cause, self.labels.line(row))

    def label(self, row: int) -> str:
        return quoted(self.labels.ids[row].as_py())

    def shares_with(self, other: "Mentions") -> bool:
        return bool(np.isin(self.code, other.code, kind="table").any())


def number_labels(fragments: Sequence[Fragment]) -> tuple[list[Mentions], Column]:
    """Every mention, lists of vertices first and then each edge list's two ends; and the labels."""
    found: list[tuple[Fragment, Labels, int | None]] = [
        (fragment, labels, None) for fragment in fragments for labels in fragment.vertices
    ]
    for fragment in fragments:
        for edges in fragment.edges:
            found += [(fragment, edges.source, 0), (fragment, edges.target, 1)]
    everything = pa.chunked_array([labels.ids for _, labels, _ in found], pa.string())
    encoded = everything.dictionary_encode().combine_chunks()
    check_size(vertices=len(encoded.dictionary))
    cuts = offsets_of([len(labels.ids) for _, labels, _ in found])
    codes = np.split(encoded.indices.to_numpy(), cuts[1:-1])
    return [
        Mentions(*entry, code) for entry, code in zip(found, codes, strict=False)
    ], encoded.dictionary


def folded(labels: Column) -> Column:
    """Labels without letter case, spaces or invisible characters."""
    return pc.replace_substring_regex(pc.utf8_lower(labels), r"[\pZ\p{Cf}]", "")


def merge_spellings(everyone: Sequence[Mentions], labels: Column) -> int:
    """Within a part, labels that fold alike all become the commonest. Returns how many went."""
    fold = folded(labels).dictionary_encode().indices.to_numpy()
    keys = [
        mentions.code + len(labels) * (0 if mentions.part is None else mentions.part + np.int64(1))
        for mentions in everyone
    ]
    distinct, uses = np.unique(np.concatenate(keys), return_counts=True)
    part, code = np.divmod(distinct, max(len(labels), 1))
    _, group = np.unique(part * len(labels) + fold[code], return_inverse=True)
    order = np.lexsort((-uses, group))
    commonest = code[order[np.diff(group[order], prepend=-1) != 0]]
    for mentions, key in zip(everyone, keys, strict=True):
        mentions.code = commonest[group[np.searchsorted(distinct, key)]]
    return len(distinct) - len(commonest)
