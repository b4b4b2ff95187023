"""What the rest of the graph says for each missing edge between two parts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from kpcore.analysis.leads.products import (
    Chain,
    Sparse,
    blocks,
    damping,
    degrees,
    entry_rows,
    peers,
    product,
    scaled,
    triangles,
    values_at,
)
from kpcore.model.arrays import Array, pair_keys, pairs_of
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick
from kpcore.model.set_intersection import elements_part, evidence_pairs
from kpcore.model.values import pair


@dataclass(frozen=True)
class Candidates:
    keys: Array  # pair_keys of a row and a column, ascending
    signs: Array  # a row for each; the first column is the plain paths
    degrees: Array  # of the row and the column in this pair, and then towards each other part


class Setting:
    """Two parts, as rows and columns, and what the other parts add whatever edges are hidden."""

    def __init__(self, graph: Graph, between: str | Sequence[str]) -> None:
        p, q = sorted(two_parts(graph, between))
        # Paths are the cheaper to count from the side with fewer vertices that have edges.
        down, across = map(np.count_nonzero, degrees(graph.between(p, q)))
        p, q = (p, q) if down <= across else (q, p)
        self.graph, self.parts, self.edges = graph, (p, q), scaled(graph.between(p, q))
        low, high = pairs_of(graph.withheld)
        rows, columns = (low, high) if p < q else (high, low)
        here = (graph.part_of[rows] == p) & (graph.part_of[columns] == q)
        self.withheld = pair_keys(rows[here] - graph.starts[p], columns[here] - graph.starts[q])

        # Edges that imply this pair's, or follow from them, would give a hidden one away.
        usable = evidence_pairs(graph) if elements_part(graph) in (None, p, q) else []
        self.usable = {frozenset(each) for each in (*usable, (p, q))}
        self._row_peers, self._column_peers, self._bridges = [], [], []
        self._row_degrees, self._column_degrees = [], []
        for other in sorted(set(range(len(graph.parts))) - {p, q}):
            first, second = (self._telling(part, other) for part in (p, q))
            if first is not None:
                self._row_peers.append(peers(first, 0.5))
                self._row_degrees.append(degrees(first)[0])
            if second is not None:
                self._column_peers.append(peers(second, 0.5).T.tocsr())
                self._column_degrees.append(degrees(second)[0])
            if first is not None and second is not None:
                self._bridges.append((first, second.T.tocsr()))

    def _telling(self, part: int, other: int) -> Sparse | None:
        table = scaled(self.graph.between(part, other))
        return table if table.nnz and frozenset((part, other)) in self.usable else None

    def signs(self, edges: Sparse) -> Signs:
        """If these were the pair's only edges."""
        turned, (down, across) = edges.T.tocsr(), degrees(edges)
        chains: list[Chain] = [
            # Paths of three steps, damped by their two inner degrees (Kovács et al. 2019).
            (edges, scaled(turned, damping(across, power), damping(down, power)), edges)
            for power in (0.5, 1)
        ]
        chains += [(each, edges) for each in (peers(edges, 0), *self._row_peers)]
        chains += [(edges, each) for each in (peers(turned, 0).T.tocsr(), *self._column_peers)]
        for first, second in self._bridges:
            inner = damping(degrees(first)[1] * degrees(second)[0], 0.5)
            chains += [
                (first, scaled(second, inner)),
                # The cliques of three that the edge would let its row, or its column, join.
                (first, triangles(second, first.T.tocsr(), edges)),
                (triangles(first, edges, second.T.tocsr()), second),
            ]
        known = np.sort(np.concatenate([keys_of(edges), self.withheld, [np.iinfo(np.int64).max]]))
        return Signs(chains, known, [down, *self._row_degrees], [across, *self._column_degrees])


@dataclass(frozen=True)
class Signs:
    chains: list[Chain]
    known: Array  # sorted keys, and then one larger than any
    row_degrees: list[Array]
    column_degrees: list[Array]

    def is_known(self, keys: Array) -> Array:
        known: Array = self.known[np.searchsorted(self.known, keys)] == keys
        return known

    def strongest(self, each: int, tick: Tick = bool) -> Candidates:
        """The missing edges that are among the `each` strongest by some sign."""
        size = len(self.row_degrees[0])
        leaders = [(np.empty(0, np.int64), np.empty(0, np.float32)) for _ in self.chains]
        met, values = [], []
        for rows in blocks(self.chains, np.arange(size)):
            tick(rows[0] / size)
            tables = [product(chain, rows) for chain in self.chains]
            leaders = [
                self._leading(*before, table, rows, each)
                for before, table in zip(leaders, tables, strict=True)
            ]
            keys = np.concatenate([keys for keys, _ in leaders])
            met.append(np.unique(keys[pairs_of(keys)[0] >= rows[0]]))
            row, column = pairs_of(met[-1])
            values.append(np.stack([values_at(t, row - rows[0], column) for t in tables], axis=1))
        keys = np.concatenate(met)
        kept = np.isin(keys, np.concatenate([keys for keys, _ in leaders]))
        return self._candidates(keys[kept], np.concatenate(values)[kept])

    def around(self, rows: Array, columns: Array) -> Candidates:
        """Every missing edge at these rows and columns for which there is a sign."""
        turned = [[t.T.tocsr() for t in chain[::-1]] for chain in self.chains if len(columns)]
        met, values = [np.empty(0, np.int64)], [np.empty((0, len(self.chains)), np.float32)]
        for chains, chosen, way in ((self.chains, rows, 1), (turned, columns, -1)):
            for block in blocks(chains, chosen):
                tables = [product(chain, block).sorted_indices() for chain in chains]
                near, far = sum(tables[1:], tables[0]).nonzero()
                met.append(pair_keys(*(block[near], far)[::way]))
                values.append(np.stack([values_at(table, near, far) for table in tables], axis=1))
        keys, first = np.unique(np.concatenate(met), return_index=True)
        new = ~self.is_known(keys)
        return self._candidates(keys[new], np.concatenate(values)[first[new]])

    def _leading(
        self, keys: Array, values: Array, table: Sparse, rows: Array, each: int
    ) -> tuple[Array, Array]:
        above = np.flatnonzero(table.data > (values.min() if len(values) == each else 0))
        fresh = pair_keys(rows[entry_rows(table)[above]], table.indices[above])
        new = ~self.is_known(fresh)
        keys, values = np.append(keys, fresh[new]), np.append(values, table.data[above[new]])
        best = np.argpartition(-values, each)[:each] if len(keys) > each else slice(None)
        return keys[best], values[best]

    def _candidates(self, keys: Array, signs: Array) -> Candidates:
        row, column = pairs_of(keys)
        down, across = [d[row] for d in self.row_degrees], [d[column] for d in self.column_degrees]
        return Candidates(keys, signs, np.stack([down[0], across[0], *down[1:], *across[1:]], 1))


def two_parts(graph: Graph, between: str | Sequence[str]) -> tuple[int, int]:
    if not graph.parts:
        raise InputError("Leads run between two parts, and an ordinary graph has none.")
    p, q = map(graph.part_index, pair(between))
    for part in (p, q):
        if not graph.part_sizes[graph.parts[part]]:
            raise InputError(f"The part {graph.parts[part]} has no vertices, and so no leads.")
    return p, q


def keys_of(edges: Sparse) -> Array:
    return pair_keys(entry_rows(edges), edges.indices)


def hiding(edges: Sparse, places: Array) -> tuple[Sparse, Array]:
    """The edges without those at these places, and the keys of those."""
    left = csr_array(edges, copy=True)
    left.data[places] = 0
    left.eliminate_zeros()
    return left, keys_of(edges)[places]
