"""The immutable graph: parts, ids, names and CSR adjacency."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from kpcore.model.arrays import (
    Array,
    offsets_of,
    pair_keys,
    pairs_of,
    row_of_each,
    take_rows,
    texts,
)
from kpcore.model.display import Displayed
from kpcore.model.errors import InputError, choose, counted, listed, quoted
from kpcore.model.limits import check_size

RELATION_JOINER = "|"  # between the relations of an edge that has several


@dataclass(frozen=True, eq=False, repr=False)
class Graph(Displayed):
    """A k-partite graph or, with no parts, an ordinary one.

    Vertices are numbered part by part. An id is unique within its part.
    Get a graph from `read`, `sample`, `generate`, `build` or `from_networkx`.
    """

    parts: tuple[str, ...]
    starts: Array  # the first vertex of each part, then n; an ordinary graph has one block
    ids: Array
    names: Array
    indptr: Array
    indices: Array  # ascending within a row
    ignored: tuple[tuple[int, int], ...] = ()  # pairs of parts that need no edge
    vertex_data: Mapping[str, Array] = field(default_factory=dict)
    edge_data: Mapping[str, Array] = field(default_factory=dict)  # in the order of `edges`
    notes: tuple[str, ...] = ()
    # Sorted pair_keys of edges that the files hold, but a threshold or choice of relations removed.
    withheld: Array = field(default_factory=lambda: np.empty(0, np.int64))
    # The elements of the set-intersection graph that this one was cut from, if it was.
    former_elements: int | None = None

    def __post_init__(self) -> None:
        arrays = (self.starts, self.ids, self.names, self.indptr, self.indices)
        for array in (*arrays, *self.vertex_data.values(), *self.edge_data.values()):
            array.flags.writeable = False

    def __repr__(self) -> str:
        return f"<Graph: {self.summary()}>"

    @property
    def vertex_count(self) -> int:
        return len(self.ids)

    @property
    def edge_count(self) -> int:
        return len(self.indices) // 2

    @property
    def part_sizes(self) -> dict[str, int]:
        return dict(zip(self.parts, np.diff(self.starts).tolist(), strict=False))

    @property
    def blocks(self) -> tuple[str, ...]:
        """What a clique's members are grouped under: the parts, or "vertices"."""
        return self.parts or ("vertices",)

    @cached_property
    def part_of(self) -> Array:
        return row_of_each(np.diff(self.starts))

    @cached_property
    def degrees(self) -> Array:
        return np.diff(self.indptr)

    @cached_property
    def free(self) -> Array:
        """free[p, q]: vertices of these blocks can share a clique without an edge."""
        free = np.eye(len(self.blocks), dtype=bool) & bool(self.parts)
        for p, q in self.ignored:
            free[p, q] = free[q, p] = True
        return free

    @cached_property
    def edges(self) -> tuple[Array, Array]:
        """Each edge once, as (lower ends, higher ends), in ascending order."""
        sources = row_of_each(self.degrees)
        upward = sources < self.indices
        return sources[upward], self.indices[upward]

    @cached_property
    def keys(self) -> Array:
        """A label for each vertex that no other has: its id, or PART:ID where ids clash."""
        if len(set(self.ids)) == self.vertex_count:
            return self.ids
        keys: dict[str, None] = {}
        for part, label in zip(self.part_of, self.ids, strict=True):
            key = f"{self.parts[part]}:{label}"
            while key in keys:
                key += "'"
            keys[key] = None
        return texts(list(keys))

    def summary(self) -> str:
        kind = counted(len(self.parts), "part") if self.parts else "no parts"
        vertices = counted(self.vertex_count, "vertex", "vertices")
        return f"{kind}, {vertices}, {counted(self.edge_count, 'edge')}"

    def neighbours(self, vertex: int) -> Array:
        return self.indices[self.indptr[vertex] : self.indptr[vertex + 1]]

    def compatible(self, vertex: int) -> Array:
        """A mask of the other vertices that can share a clique with this one."""
        mask: Array = np.repeat(self.free[self.part_of[vertex]], np.diff(self.starts))
        mask[self.neighbours(vertex)] = True
        mask[vertex] = False
        return mask

    def part_index(self, name: str) -> int:
        return self.parts.index(choose(name, self.parts, "part"))

    def vertex(self, label: str) -> int:
        """The vertex with this id or name. PART:LABEL settles a label that two parts use."""
        label = str(label)
        for matches in self._lookups(label):
            found = np.flatnonzero(matches)
            if len(found) == 1:
                return int(found[0])
            if len(found) > 1:
                options = listed((quoted(key) for key in self.keys[found]), "or", most=5)
                raise InputError(f"{quoted(label)} names {len(found)} vertices; write {options}.")
        raise InputError(f"No vertex has the id or name {quoted(label)}.")

    def _lookups(self, label: str) -> Iterable[Array]:
        yield self.ids == label
        yield self.keys == label
        yield self.names == label
        for index, part in enumerate(self.parts):
            if label.casefold().startswith(part.casefold() + ":"):
                rest = label[len(part) + 1 :]
                yield (self.part_of == index) & ((self.ids == rest) | (self.names == rest))
        yield np.array([name.casefold() == label.casefold() for name in self.names], bool)

    @cached_property
    def pair_edges(self) -> dict[tuple[int, int], int]:
        """How many edges join each pair of parts."""
        k = len(self.blocks)
        ends = np.split(self.indices, self.indptr[self.starts[1:-1]])
        table = [np.bincount(self.part_of.take(part), minlength=k) for part in ends[:-1]]
        return {(p, q): int(table[p][q]) for p, q in combinations(range(k), 2)}

    def clique_edges(self, counts: Array) -> Array:
        """The edges of cliques with these numbers of vertices a block (the last axis)."""
        total = counts.sum(axis=-1, dtype=np.int64)
        edges: Array = total * (total - 1) // 2
        for p, q in zip(*self.free.nonzero(), strict=True):
            if q < p:
                continue
            here = counts[..., p].astype(np.int64)
            edges = edges - (here * (here - 1) // 2 if p == q else here * counts[..., q])
        return edges

    def subgraph(self, vertices: Array | Sequence[int]) -> Graph:
        """The graph on these vertices alone, with every part kept."""
        kept = np.unique(np.asarray(vertices, np.int64))
        number = np.full(self.vertex_count, -1, np.int32)
        number[kept] = np.arange(len(kept))
        low, high = number[self.edges[0]], number[self.edges[1]]
        inside = (low >= 0) & (high >= 0)
        indptr, indices = adjacency(len(kept), low[inside], high[inside])
        return replace(
            self,
            starts=np.searchsorted(kept, self.starts),
            ids=self.ids[kept],
            names=self.names[kept],
            indptr=indptr,
            indices=indices,
            vertex_data={key: values[kept] for key, values in self.vertex_data.items()},
            edge_data={key: values[inside] for key, values in self.edge_data.items()},
            notes=(),
            withheld=renumbered(self.withheld, number),
        )

    def between(self, p: int, q: int) -> Any:
        """The edges from one block to another, as a sparse array of booleans."""
        return self.towards(int(self.starts[p]), int(self.starts[p + 1]), q)

    def towards(self, first: int, end: int, q: int) -> Any:
        """The same, from any run of vertices."""
        from scipy.sparse import csr_array  # noqa: PLC0415 - slow to load

        indptr = self.indptr[first : end + 1]
        columns = self.indices[indptr[0] : indptr[-1]]
        rows = csr_array(
            (np.ones(len(columns), bool), columns, indptr - indptr[0]),
            (len(indptr) - 1, self.vertex_count),
        )
        return rows[:, self.starts[q] : self.starts[q + 1]]

    def links(self, members: Array) -> Array:
        """For each of these vertices, in ascending order, its edges to the others."""
        neighbours, degrees = take_rows(self.indptr, self.indices, members)
        inside = np.isin(neighbours, members, kind="table")
        return np.bincount(row_of_each(degrees)[inside], minlength=len(members))


def place_in(new: Graph, old: Graph, vertex: int) -> int:
    """-1 if it is not there. Its part counts only where the id is in several: parts get renamed."""
    block = old.blocks[old.part_of[vertex]]
    matches = np.flatnonzero(new.ids == old.ids[vertex]).tolist()
    if len(matches) > 1 or block in new.blocks:
        matches = [v for v in matches if new.blocks[new.part_of[v]] == block]
    return int(matches[0]) if matches else -1


def renumbered(pairs: Array, number: Array) -> Array:
    """Sorted pair_keys under new vertex numbers. A pair goes if either end's is -1."""
    first, second = (number[ends] for ends in pairs_of(pairs))
    kept = (first >= 0) & (second >= 0)
    return np.sort(pair_keys(np.minimum(first, second), np.maximum(first, second))[kept])


def adjacency(vertex_count: int, low: Array, high: Array) -> tuple[Array, Array]:
    """CSR arrays for distinct edges given once each."""
    low, high = low.astype(np.int64), high.astype(np.int64)
    arcs = np.concatenate([pair_keys(low, high), pair_keys(high, low)])
    arcs.sort()
    indptr = np.searchsorted(arcs, pair_keys(np.arange(vertex_count + 1), 0))
    return indptr, arcs.astype(np.int32)


def numbered_graph(
    parts: Mapping[str, Sequence[str]] | Sequence[str],
    sources: Array | Sequence[int],
    targets: Array | Sequence[int],
) -> Graph:
    """A graph from ids by part (or plain ids) and distinct edges between vertex numbers."""
    blocks = list(parts.values()) if isinstance(parts, Mapping) else [parts]
    ids = texts([label for block in blocks for label in block])
    check_size(len(ids), len(sources), len(blocks))
    return Graph(
        tuple(parts) if isinstance(parts, Mapping) else (),
        offsets_of([len(block) for block in blocks]),
        ids,
        ids,
        *adjacency(len(ids), np.asarray(sources), np.asarray(targets)),
    )
