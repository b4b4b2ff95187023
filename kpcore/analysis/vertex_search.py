"""Finding vertices by a piece of their name or id."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kpcore.model.arrays import Array
from kpcore.model.graph import Graph


class VertexSearch:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        distinct = {id(labels): labels for labels in (graph.names, graph.ids, graph.keys)}
        self._columns = [_lowered(labels) for labels in distinct.values()]
        self._name_lengths = pc.utf8_length(self._columns[0]).to_numpy()

    def matches(self, typed: str, most: int, among: Array | None = None) -> list[int]:
        """Exact matches in any case, then prefixes, then substrings; short names first in each."""
        typed = typed.strip().encode(errors="replace").decode()
        unseen = np.full(self._graph.vertex_count, among is None)
        if among is not None:
            unseen[among] = True
        found: list[int] = []
        for mask in self._ever_looser_masks(typed):
            vertices = np.flatnonzero(mask & unseen)
            unseen[vertices] = False
            found += self._shortest(vertices, most - len(found))
            if len(found) == most:
                break
        return found

    def _ever_looser_masks(self, typed: str) -> Iterator[Array]:
        lowered = _lowered([typed])[0].as_py()
        exact = self._where(pc.equal, lowered)
        same_case = exact.copy()
        same_case[exact] = (self._graph.names[exact] == typed) | (self._graph.ids[exact] == typed)
        yield same_case
        yield exact
        yield self._where(pc.starts_with, lowered)
        # Several times as fast as match_substring.
        literal = "".join(f"\\x{{{ord(letter):x}}}" for letter in lowered)
        yield self._where(pc.match_substring_regex, literal)

    def _where(self, test: Any, pattern: str) -> Array:
        masks = [test(column, pattern).to_numpy(zero_copy_only=False) for column in self._columns]
        either: Array = np.logical_or.reduce(masks)
        return either

    def _shortest(self, vertices: Array, most: int) -> list[int]:
        count = self._graph.vertex_count
        ranks = self._name_lengths[vertices].astype(np.int64) * count + vertices
        if len(ranks) > most:
            ranks = np.partition(ranks, most)[:most]
        return [rank % count for rank in sorted(ranks.tolist())]


def _lowered(labels: Array | list[str]) -> Any:
    return pc.utf8_lower(pa.array(labels, pa.large_string()))
