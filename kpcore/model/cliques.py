"""What comes back: cliques as flat arrays, and whether the list is complete."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import overload

import numpy as np
import pandas as pd

from kpcore.model.arrays import Array, offsets_of, pair_keys, row_of_each, take_rows
from kpcore.model.display import Displayed
from kpcore.model.errors import InputError, counted
from kpcore.model.graph import Graph
from kpcore.model.query import OWN, Query

BATCH_MEMBERS = 1_000_000  # temporaries stay small however many cliques there are
STOP_REASONS = {
    "limit": "the limit was reached",
    "timeout": "the time limit was reached",
    "cancelled": "the search was stopped",
    "cluster": "the connection to the cluster was lost",
    "steps": "the recording reached its budget of steps",
    "unfit": "the algorithm does not apply to this graph",
    "memory": "the cliques filled the memory budget",
}


@dataclass(frozen=True, eq=False, repr=False)
class Cliques(Displayed):
    """The answer to a query. `found[i]` is a dict from part to a tuple of ids.

    `len(found)` counts the cliques held. `found.count` also includes those that were only
    counted or streamed.
    """

    graph: Graph
    query: Query
    members: Array  # vertex numbers, clique after clique, in no order within one
    sizes: Array
    by_size: Mapping[int, int]
    stopped: str | None = None  # a key of STOP_REASONS
    search_seconds: float = 0.0
    essential: tuple[str, ...] | None = None  # the maxima only: ids that are in every tie
    work: Mapping[str, int] = field(default_factory=dict)  # tree nodes, prunes by reason

    @property
    def complete(self) -> bool:
        return self.stopped is None

    @property
    def proven(self) -> bool:
        """For the maxima: no better clique exists, even if a limit cut the list of ties."""
        return self.stopped is None or self.essential is not None

    @property
    def count(self) -> int:
        return sum(self.by_size.values())

    @property
    def largest(self) -> int:
        return max(self.by_size, default=0)

    @cached_property
    def offsets(self) -> Array:
        return offsets_of(self.sizes)

    @cached_property
    def part_counts(self) -> Array:
        """A row for each clique: how many vertices it has in each block."""
        k = len(self.graph.blocks)
        counts = np.empty((len(self), k), np.min_scalar_type(int(self.sizes.max(initial=0))))
        for start, batch in self.batches():
            cells = (
                row_of_each(batch.sizes).astype(np.int64) * k + self.graph.part_of[batch.members]
            )
            table = np.bincount(cells, minlength=len(batch) * k)
            counts[start : start + len(batch)] = table.reshape(-1, k)
        return counts

    @cached_property
    def edge_counts(self) -> Array:
        return self.graph.clique_edges(self.part_counts)

    def __repr__(self) -> str:
        return f"<Cliques: {self.summary()}>"

    def __len__(self) -> int:
        return len(self.sizes)

    def __iter__(self) -> Iterator[dict[str, tuple[str, ...]]]:
        return (self[index] for index in range(len(self)))

    @overload
    def __getitem__(self, index: int) -> dict[str, tuple[str, ...]]: ...
    @overload
    def __getitem__(self, index: slice) -> Cliques: ...
    def __getitem__(self, index: int | slice) -> dict[str, tuple[str, ...]] | Cliques:
        if isinstance(index, slice):
            return self.take(np.arange(*index.indices(len(self))))
        vertices = self.vertices(index)
        groups = np.split(vertices, np.searchsorted(vertices, self.graph.starts[1:-1]))
        return {
            block: tuple(self.graph.ids[group])
            for block, group in zip(self.graph.blocks, groups, strict=True)
        }

    def summary(self) -> str:
        goal = self.query.goal
        if goal in ("maximum", "edge-maximum") and not self.proven:
            most = "largest" if goal == "maximum" else "with the most edges"
            text = f"{counted(self.count, 'clique')}, {most} so far and not proven"
        else:
            text = counted(self.count, f"{goal} clique")
        if self.query.algorithm.endswith(OWN):
            text += f", according to {self.query.algorithm.removesuffix(OWN)}"
        return text if self.stopped is None else f"{text} (partial: {STOP_REASONS[self.stopped]})"

    def check_kept(self) -> None:
        if self.count and not len(self):
            raise InputError("These cliques were counted or streamed, not kept; search again.")

    def vertices(self, index: int) -> Array:
        """One clique's vertex numbers, ascending."""
        index = range(len(self))[index]
        return np.sort(self.members[self.offsets[index] : self.offsets[index + 1]]).astype(np.int64)

    def take(self, rows: Array) -> Cliques:
        members, sizes = take_rows(self.offsets, self.members, np.asarray(rows, np.int64))
        return self.holding(members, sizes.astype(np.int32))

    def holding(self, members: Array, sizes: Array) -> Cliques:
        """The same result with other cliques in it."""
        return replace(self, members=members, sizes=sizes, by_size=size_profile(sizes))

    def batches(self) -> Iterator[tuple[int, Cliques]]:
        """Consecutive runs of cliques, each with the row at which it starts."""
        start = 0
        while start < len(self):
            reach = np.searchsorted(self.offsets, self.offsets[start] + BATCH_MEMBERS)
            stop = min(int(reach), len(self))
            members = self.members[self.offsets[start] : self.offsets[stop]]
            yield start, self.holding(members, self.sizes[start:stop])
            start = stop

    def sorted_members(self) -> Array:
        """`members` with each clique in ascending order, and so grouped by part."""
        keyed = pair_keys(row_of_each(self.sizes), self.members)
        keyed.sort()
        return keyed.astype(np.int32)

    def size_columns(self) -> dict[str, Array]:
        """The numeric columns of `to_frame`, named so that none hides a part."""
        columns = {"size": self.sizes, "edges": self.edge_counts}
        for index, part in enumerate(self.graph.parts):
            columns[f"n_{part}"] = self.part_counts[:, index]
        named: dict[str, Array] = {}
        for wanted, values in columns.items():
            named[unclashing(wanted, (*self.graph.blocks, *named))] = values.astype(np.int64)
        return named

    def to_frame(self, *, names: bool = False) -> pd.DataFrame:
        """A row for each clique: its sizes, then a tuple of ids (or names) for each part."""
        self.check_kept()
        labels = (self.graph.names if names else self.graph.ids)[self.sorted_members()].tolist()
        cuts = offsets_of(self.part_counts.ravel()).tolist()
        cells = [tuple(labels[start:stop]) for start, stop in pairwise(cuts)]
        frame = pd.DataFrame(self.size_columns())
        for index, block in enumerate(self.graph.blocks):
            frame[block] = pd.Series(cells[index :: len(self.graph.blocks)], dtype=object)
        frame.attrs["complete"] = self.complete
        return frame


def unclashing(title: str, taken: Collection[str]) -> str:
    """A column's title that hides no other."""
    while title in taken:
        title += "_"
    return title


def size_profile(sizes: Array) -> dict[int, int]:
    return profile_of(np.bincount(sizes))


def profile_of(histogram: Array) -> dict[int, int]:
    return {int(size): int(histogram[size]) for size in np.flatnonzero(histogram)}


def member_type(graph: Graph) -> type[np.uint16 | np.int32]:
    return np.uint16 if graph.vertex_count <= 2**16 else np.int32


def no_cliques(graph: Graph, query: Query) -> Cliques:
    return Cliques(graph, query, np.empty(0, member_type(graph)), np.empty(0, np.int32), {})


def holding(found: Cliques, vertex: int) -> Array:
    """A mask of the cliques that hold a vertex."""
    mask = np.zeros(len(found), bool)
    mask[np.searchsorted(found.offsets, np.flatnonzero(found.members == vertex), "right") - 1] = (
        True
    )
    return mask


def row_of(found: Cliques, vertices: Sequence[int]) -> int | None:
    """Where the clique with exactly these vertices is, if anywhere."""
    rows = np.flatnonzero(holding(found, vertices[0]) & (found.sizes == len(vertices)))
    table = found.take(rows).sorted_members().reshape(-1, len(vertices))
    same = rows[(table == sorted(vertices)).all(axis=1)]
    return int(same[0]) if len(same) else None
