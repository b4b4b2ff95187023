"""The cliques as data for the report's script, as many as fit."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from kpcore.analysis.modules import Modules
from kpcore.model.arrays import Array
from kpcore.output.webpage import embedded_json

MOST_ROWS = 100_000  # a browser searches these between two keystrokes
_ROWS_AT_ONCE = 2_000


@dataclass(frozen=True)
class CliqueTable:
    count: int
    json: str  # ASCII, and safe inside a script element; see `Table` in report.js


def clique_table(themes: Modules, order: Array, most_bytes: int) -> CliqueTable:
    """The first of `order`. A vertex is spelled out once, and rows give its place in that list."""
    graph = themes.found.graph
    places: dict[int, int] = {}
    vertices: list[str] = []
    rows: list[str] = []
    for score, module, members in _cliques(themes, order[:MOST_ROWS]):
        new = [vertex for vertex in members if vertex not in places]
        places.update((vertex, len(vertices) + at) for at, vertex in enumerate(new))
        spelled = [
            embedded_json([int(graph.part_of[v]), graph.names[v], graph.ids[v]]) for v in new
        ]
        row = f"[{score:.2f},{module},{','.join([str(places[vertex]) for vertex in members])}]"
        most_bytes -= sum(len(text) + 1 for text in (row, *spelled))
        if most_bytes < 0:
            break
        vertices += spelled
        rows.append(row)
    return CliqueTable(
        len(rows), f'{{"vertices":[{",".join(vertices)}],"cliques":[{",".join(rows)}]}}'
    )


def _cliques(themes: Modules, order: Array) -> Iterator[tuple[float, int, list[int]]]:
    for start in range(0, len(order), _ROWS_AT_ONCE):
        rows = order[start : start + _ROWS_AT_ONCE]
        batch = themes.found.take(rows)
        members = map(np.ndarray.tolist, np.split(batch.sorted_members(), batch.offsets[1:-1]))
        yield from zip(
            themes.scores[rows].tolist(), themes.number_of[rows].tolist(), members, strict=True
        )
