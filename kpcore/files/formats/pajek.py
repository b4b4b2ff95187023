"""Pajek networks. `*Vertices N M` makes the first M vertices one part and the rest another."""

import re
from dataclasses import dataclass, field

import numpy as np

from kpcore.files.fragment import Edges, Fragment, Labels, column
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.errors import counted, quoted
from kpcore.model.limits import check_size

_VERTICES = re.compile(
    r"^[ \t]*\*vertices[ \t]+([0-9]{1,18})(?:[ \t]+([0-9]{1,18}))?", re.IGNORECASE | re.MULTILINE
)
_VERTEX_LINE = re.compile(r'(\S+)(?:\s+(?:"([^"]*)"|(\S+)))?')


def recognises(source: Source) -> bool:
    return _VERTICES.search(source.text[: 1 << 16]) is not None


@dataclass
class _Network:
    source: Source
    size: int
    first_mode: int  # 0 in a one-mode network
    labels: dict[int, str] = field(default_factory=dict)
    edges: list[tuple[int, int, float]] = field(default_factory=list)
    cells: list[float] = field(default_factory=list)

    def vertex(self, word: str, line: int) -> int:
        if not (re.fullmatch("[0-9]{1,18}", word) and 1 <= int(word) <= self.size):
            raise self.source.error(
                f"{quoted(word)} is not a vertex number from 1 to {self.size}", line
            )
        return int(word) - 1

    def value(self, word: str, line: int) -> float:
        try:
            return float(word)
        except ValueError:
            raise self.source.error(f"{quoted(word)} is not a number", line) from None

    def take(self, section: str, text: str, line: int) -> None:
        words = text.split()
        if section == "*vertices" and (match := _VERTEX_LINE.match(text)):
            self.labels[self.vertex(match[1], line)] = (match[2] or match[3] or "").strip()
        elif section == "*matrix":
            self.cells += [self.value(word, line) for word in words]
        elif section.endswith("list"):
            start, *rest = (self.vertex(word, line) for word in words)
            self.edges += [(start, end, np.nan) for end in rest]
        elif len(words) < 2:
            raise self.source.error("an edge needs two vertex numbers", line)
        else:
            weighted = len(words) > 2 and not words[2].isalpha()
            weight = self.value(words[2], line) if weighted else np.nan
            self.edges.append((self.vertex(words[0], line), self.vertex(words[1], line), weight))

    def close_matrix(self) -> None:
        rows, columns = self.first_mode or self.size, self.size - self.first_mode
        if len(self.cells) != rows * columns:
            raise self.source.error(
                f"its matrix has {len(self.cells):,} cells, not {rows:,} by {columns:,}"
            )
        for index in np.flatnonzero(self.cells).tolist():
            self.edges.append(
                (index // columns, self.first_mode + index % columns, self.cells[index])
            )
        self.cells = []


def read(source: Source, _options: ReadOptions) -> Fragment:
    sizes = _VERTICES.search(source.text)
    if sizes is None or int(sizes[2] or 0) > int(sizes[1]):
        raise source.error("it needs a line '*Vertices N', or '*Vertices N M' with M at most N")
    network = _Network(source, int(sizes[1]), int(sizes[2] or 0))
    check_size(network.size, what=f"{source.name}: the graph")
    section = ""
    for number, line in [*source.lines("%#"), (0, "*edges")]:
        if line.startswith("*"):
            if section == "*matrix":
                network.close_matrix()
            section = line.split()[0].lower()
            if section not in (
                "*network",
                "*vertices",
                "*matrix",
                "*edges",
                "*arcs",
                "*edgeslist",
                "*arcslist",
            ):
                raise source.error(
                    f"the section {quoted(section)} is not read; save the network alone", number
                )
        elif section not in ("", "*network"):
            network.take(section, line, number)
    return _fragment(network)


def _fragment(network: _Network) -> Fragment:
    numbers = column(str(vertex + 1) for vertex in range(network.size))
    names = [network.labels.get(vertex) or str(vertex + 1) for vertex in range(network.size)]
    modes = ["rows" if vertex < network.first_mode else "columns" for vertex in range(network.size)]
    ids = column(names) if len(set(zip(names, modes, strict=True))) == network.size else numbers
    parts = column(modes) if network.first_mode else None
    table = np.array(network.edges).reshape(-1, 3)
    ends = [
        Labels(ids.take(end), parts and parts.take(end)) for end in table[:, :2].T.astype(np.int64)
    ]
    weights = None if np.isnan(table[:, 2]).all() else table[:, 2]
    kind = "two-mode" if network.first_mode else "one-mode"
    return Fragment(
        network.source.name,
        f"a {kind} Pajek network with {counted(len(table), 'edge')}",
        [Labels(ids, parts, names=column(names))],
        [Edges(ends[0], ends[1], weights)],
        roster=True,
        ordinary=not network.first_mode,
    )
