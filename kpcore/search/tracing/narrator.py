"""Fills a step's sentence with its real values.

{v:v} a vertex     {p:p} a part     {M:set} {1, 2}     {M:list} 1 and 2
{C:all} both 1 and 2     {M:#} its size     {M:vertices} 2 vertices     {k:n colour} 2 colours
"""

from collections.abc import Mapping
from functools import cache
from itertools import islice
from string import Formatter
from typing import Any

from kpcore.model.errors import counted, listed
from kpcore.model.graph import Graph
from kpcore.model.wording import braced
from kpcore.search.tracing.bitgraph import members, size
from kpcore.search.tracing.labels import short_labels

LISTED = 6
_NAMED = 3  # a longer list has labels alone
_LONGEST_NAME = 48


@cache
def _pieces(template: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(template))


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
            case "n vertex":
                return counted(value, "vertex", "vertices")
            case "set" | "list" | "all":
                return self._say_set(value, form)
        return counted(value, form[2:]) if form.startswith("n ") else format(value, form)

    def _say_set(self, vertices: int, form: str) -> str:
        count = size(vertices)
        words = self._names if form != "set" and count <= _NAMED else self.labels
        shown = [
            words[vertex]
            for vertex in islice(members(vertices), 2 * LISTED if form == "set" else LISTED)
        ]
        shown += [f"{count - len(shown)} more"] * (count > len(shown))
        if form == "set":
            return braced(shown) if shown else "∅"
        opener = ("", "", "both ", "all of ")[min(count, 3)] if form == "all" else ""
        return opener + listed(shown) if shown else "nothing"
