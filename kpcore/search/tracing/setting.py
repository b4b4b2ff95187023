"""What one run asks for, so that its trace shows only the lines that it can use.

A line that ends in "?best" is shown when that condition holds; "?!best" when it does not;
"?best|limit" when either does. With several such marks, all must be met.
"""

from collections.abc import Collection, Iterable

from kpcore.model.errors import listed
from kpcore.model.graph import Graph
from kpcore.model.query import MAXIMA, Bounds, Query
from kpcore.model.values import UNBOUNDED


class Setting:
    def __init__(
        self, graph: Graph, query: Query, bounds: Bounds, enforced: Collection[str] = ()
    ) -> None:
        asked = {
            "lb": max(bounds.lb) > 1,
            "min_size": bounds.min_size > 0,
            "max_size": bounds.max_size < UNBOUNDED,
            "min_edges": bounds.min_edges > 0,
            "max_edges": bounds.max_edges < UNBOUNDED,
            "containing": bool(bounds.containing),
        }
        tested = [name for name, given in asked.items() if given and name not in enforced]
        self._holds = {
            "bounded": bool(tested),
            "containing": bool(bounds.containing),
            "best": query.goal in MAXIMA,
            "limit": query.limit is not None,
            "subspace": bounds.min_parts < len(graph.parts),
            "ignored": bool(graph.ignored),
            "empty": not graph.vertex_count,
        }
        self._words = {
            "$bounds": listed(tested, "or"),
            "$unit": "edges" if query.goal == "edge-maximum" and graph.parts else "vertices",
        }

    def select(self, lines: Iterable[str]) -> list[str]:
        """The lines that apply, without their marks."""
        chosen = []
        for line in lines:
            text, *marks = line.split(" ?")
            if all(any(map(self._meets, mark.split("|"))) for mark in marks):
                for blank, word in self._words.items():
                    text = text.replace(blank, word)
                chosen.append(text)
        return chosen

    def _meets(self, condition: str) -> bool:
        return self._holds[condition.removeprefix("!")] != condition.startswith("!")
