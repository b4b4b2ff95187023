"""Fills a step's sentence with its real values.

{v:v} a vertex     {p:p} a part     {M:set} {1, 2}     {M:list} 1 and 2
{C:all} both 1 and 2     {M:#} its size     {M:vertices} 2 vertices
"""

from collections.abc import Mapping
from functools import cache
from itertools import islice
from string import Formatter
from typing import Any

from kpcore.model.errors import counted, listed
from kpcore.model.graph import Graph
from kpcore.search.tracing.bitgraph import members, size

LISTED = 6
_LONGEST_NAME = 28


@cache
def _pieces(template: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(template))


def short_labels(graph: Graph) -> list[str]:
    """Labels that fit above a bit: the names if all are short, else a letter and a number."""
    if all(len(name) <= 3 for name in graph.names) and len(set(graph.names)) == graph.vertex_count:
        return list(graph.names)
    initials = [part[0].lower() for part in graph.parts]
    if len(set(initials)) < len(initials) or not all(map(str.isalpha, initials)) or not initials:
        return [str(vertex + 1) for vertex in range(graph.vertex_count)]
    return [
        f"{initials[part]}{vertex - graph.starts[part] + 1}"
        for vertex, part in enumerate(graph.part_of)
    ]


class Narrator:
    def __init__(self, graph: Graph) -> None:
        self._parts = graph.parts
        self.labels = short_labels(graph)
        self._names: list[str] = [
            label
            if name == label
            else (
                f"{label} "
                f"({name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + '…'})"
            )
            for label, name in zip(self.labels, graph.names, strict=True)
        ]

    def fill(self, template: str, facts: Mapping[str, Any]) -> str:
        return "".join(
            text + (self._say(facts[name], form or "") if name else "")
            for text, name, form, _ in _pieces(template)
        )

    def _say(self, value: Any, form: str) -> str:
        match form:
            case "v":
                return self._names[int(value)]
            case "label":
                return self.labels[int(value)]
            case "p":
                return f"part {self._parts[value]}"
            case "#":
                return str(size(value))
            case "vertices":
                return counted(size(value), "vertex", "vertices")
            case "set" | "list" | "all":
                return self._say_set(value, form)
        return format(value, form)

    def _say_set(self, vertices: int, form: str) -> str:
        count = size(vertices)
        shown = [
            self.labels[vertex]
            for vertex in islice(members(vertices), 2 * LISTED if form == "set" else LISTED)
        ]
        shown += [f"{count - len(shown)} more"] * (count > len(shown))
        if form == "set":
            return "{" + ", ".join(shown) + "}" if shown else "∅"
        opener = ("", "", "both ", "all of ")[min(count, 3)] if form == "all" else ""
        return opener + listed(shown) if shown else "nothing"
