"""Filtering and sorting cliques that have been found. Nothing here searches again."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import reduce

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.cliques import Cliques, holding
from kpcore.model.errors import listed
from kpcore.model.graph import Graph

Range = tuple[int, int]


@dataclass(frozen=True)
class Filters:
    present: tuple[int, ...] = ()
    absent: tuple[int, ...] = ()
    # Least and most, by measure: "vertices", "edges", "smallest part" or "part NAME".
    ranges: Mapping[str, Range] = field(default_factory=dict)

    def describe(self, graph: Graph) -> str:
        clauses = [
            f"{word} {listed(graph.names[list(vertices)])}"
            for word, vertices in (("with", self.present), ("without", self.absent))
            if vertices
        ]
        clauses += [
            f"{name} {least}" + f" to {most}" * (most > least)
            for name, (least, most) in self.ranges.items()
        ]
        return "; ".join(clauses)


def measures(graph: Graph) -> list[str]:
    by_part = ["smallest part", *(f"part {name}" for name in graph.parts)] if graph.parts else []
    return ["vertices", "edges", *by_part]


def measure(found: Cliques, name: str) -> Array:
    """A number for each clique: one of `measures`, or "balance"."""
    if name == "vertices":
        return found.sizes
    if name == "edges":
        return found.edge_counts
    if name.startswith("part "):
        return found.part_counts[:, found.graph.parts.index(name.removeprefix("part "))]
    # Column by column: numpy reduces along a short row slowly.
    smallest: Array = reduce(np.minimum, found.part_counts.T)
    return (
        smallest if name == "smallest part" else smallest / reduce(np.maximum, found.part_counts.T)
    )


def used_vertices(found: Cliques) -> Array:
    used = np.zeros(found.graph.vertex_count, bool)
    for _, batch in found.batches():
        used[batch.members] = True
    return np.flatnonzero(used)


def select(found: Cliques, filters: Filters) -> Array:
    """The rows that pass."""
    mask = np.ones(len(found), bool)
    for vertex in filters.present:
        mask &= holding(found, vertex)
    for vertex in filters.absent:
        mask &= ~holding(found, vertex)
    for name, (least, most) in filters.ranges.items():
        values = measure(found, name)
        mask &= (values >= least) & (values <= most)
    return np.flatnonzero(mask)


def _balance_ranks(found: Cliques) -> Array:
    """Numbers in the order of the balances: small whole ones where the parts are small."""
    if found.part_counts.dtype != np.uint8:
        return measure(found, "balance")
    smallest, largest = np.divmod(np.arange(2**16), 256)
    _, ranks = np.unique(smallest / np.maximum(largest, 1), return_inverse=True)
    pairs = measure(found, "smallest part").astype(np.uint16) << 8
    pairs |= reduce(np.maximum, found.part_counts.T)
    chosen: Array = ranks.astype(np.uint16)[pairs]
    return chosen


def ranked(found: Cliques, rows: Array, name: str, descending: bool = True) -> Array:
    """The rows sorted by a measure. Ties stay in the order found."""
    values = _balance_ranks(found) if name == "balance" else measure(found, name)
    values = values if len(rows) == len(found) and np.all(rows[1:] > rows[:-1]) else values[rows]
    top = values.max(initial=0)
    keys = top - values if descending else values
    if top < 2**16 and keys.dtype.kind != "f":
        keys = keys.astype(np.uint16, copy=False)  # numpy sorts these by radix
    ordered: Array = rows[np.argsort(keys, kind="stable")]
    return ordered


def badges(found: Cliques) -> list[tuple[str, str, int]]:
    """(badge, measure, the value that earns it). A partial result claims no maximum."""
    goal, exact = found.query.goal, found.complete or found.proven
    earned = []
    if goal in ("maximal", "maximum"):
        earned.append(("maximum" if exact else "largest so far", "vertices", found.largest))
    if goal == "edge-maximum" or (goal == "maximal" and found.graph.parts):
        earned.append(
            (
                "edge-maximum" if exact else "most edges so far",
                "edges",
                int(found.edge_counts.max(initial=0)),
            )
        )
    return earned
