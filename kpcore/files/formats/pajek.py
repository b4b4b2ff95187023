"""Pajek networks and projects. `*Vertices N M` makes the first M vertices one part."""

import re
from dataclasses import dataclass, field
from shlex import quote

import numpy as np

from kpcore.files.doubt import doubt
from kpcore.files.fragment import Column, Edges, Fragment, Labels, column
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.arrays import Array
from kpcore.model.errors import InputError, choose, counted, listed, quoted
from kpcore.model.limits import MAX_PARTS, check_size

_VERTICES = re.compile(
    r"^[ \t]*\*vertices[ \t]+([0-9]{1,18})(?:[ \t]+([0-9]{1,18}))?", re.IGNORECASE | re.MULTILINE
)
_VERTEX_LINE = re.compile(r'(\S+)(?:\s+(?:"([^"]*)"|(\S+)))?')
_HEADING = re.compile(r"(\*[A-Za-z]*)\s*(.*)")
_RELATION = re.compile(r":\s*([0-9]+)\s*(.*)")
_OWN_RELATION = re.compile(r"([0-9]+)\s*:\s*(.*)")
_EDGES = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_ATTRIBUTES = ("*partition", "*vector")
_LISTS = (*_ATTRIBUTES, "*permutation", "*cluster", "*hierarchy")  # with their own *Vertices

_Edge = tuple[int, int, float]


def recognises(source: Source) -> bool:
    return _VERTICES.search(source.text[: 1 << 16]) is not None


@dataclass
class _Section:
    kind: str
    title: str
    line: int
    lines: list[tuple[int, str]] = field(default_factory=list)
    sized: bool = False

    @property
    def name(self) -> str:
        return self.title.strip('"') or self.kind[1:]


def _sections(source: Source) -> list[_Section]:
    sections = [_Section("", "", 0)]
    for number, line in source.lines("%#"):
        last = sections[-1]
        if not (heading := _HEADING.match(line)):
            last.lines.append((number, line))
            continue
        kind = heading[1].lower()
        if kind == "*vertices" and last.kind in _LISTS and not (last.sized or last.lines):
            last.sized = True
        else:
            sections.append(_Section(kind, heading[2], number))
    return sections[1:]


def _networks(sections: list[_Section]) -> dict[str, list[_Section]]:
    """The vertices and edges of each network, by its name, or its number if that is not its own."""
    networks: list[list[_Section]] = [[]]
    names: list[str] = []
    name = ""
    for section in sections:
        if section.kind == "*network":
            name = section.title.strip('"')
        elif section.kind == "*vertices":
            if names:
                networks.append([])
            networks[-1].insert(0, section)
            names.append(name)
            name = ""
        elif section.kind in _EDGES:
            networks[-1].append(section)
    if "" in names or len(set(names)) < len(names):
        names = [str(number + 1) for number in range(len(names))]
    return dict(zip(names, networks, strict=False))


@dataclass
class _Network:
    source: Source
    size: int
    first_mode: int  # 0 in a one-mode network
    labels: dict[int, str] = field(default_factory=dict)
    edges: list[_Edge] = field(default_factory=list)
    relations: list[str] = field(default_factory=list)  # each edge's, as a number
    relation_names: dict[str, str] = field(default_factory=dict)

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

    def take(self, section: _Section) -> None:
        if section.kind == "*vertices":
            for line, text in section.lines:
                if match := _VERTEX_LINE.match(text):
                    self.labels[self.vertex(match[1], line)] = (match[2] or match[3] or "").strip()
            return
        relation = ""
        if heading := _RELATION.match(section.title):
            relation = heading[1]
            if name := heading[2].strip('"'):
                self.relation_names[relation] = name
        if section.kind == "*matrix":
            self._add(self._matrix(section), relation)
            return
        for line, text in section.lines:
            own = _OWN_RELATION.match(text) if ":" in text else None
            words = (own[2] if own else text).split()
            self._add(self._line(section.kind, words, line), own[1] if own else relation)

    def _add(self, edges: list[_Edge], relation: str) -> None:
        self.edges += edges
        self.relations += [relation] * len(edges)

    def _line(self, kind: str, words: list[str], line: int) -> list[_Edge]:
        if kind.endswith("list") and words:
            start, *rest = (self.vertex(word, line) for word in words)
            return [(start, end, np.nan) for end in rest]
        if len(words) < 2:
            raise self.source.error("an edge needs two vertex numbers", line)
        # What follows may instead be how to draw the edge, or [when] it exists.
        weighted = len(words) > 2 and not words[2].isalpha() and words[2][0] != "["
        weight = self.value(words[2], line) if weighted else np.nan
        return [(self.vertex(words[0], line), self.vertex(words[1], line), weight)]

    def _matrix(self, section: _Section) -> list[_Edge]:
        cells = [self.value(word, line) for line, text in section.lines for word in text.split()]
        rows, columns = self.first_mode or self.size, self.size - self.first_mode
        if len(cells) == self.size**2:  # older two-mode files have every vertex both ways
            rows = columns = self.size
        if len(cells) != rows * columns:
            raise self.source.error(
                f"its matrix has {len(cells):,} cells, not {rows:,} by {columns:,}", section.line
            )
        return [
            (index // columns, self.size - columns + index % columns, cells[index])
            for index in np.flatnonzero(cells).tolist()
        ]


def _choose(source: Source, wanted: str, choices: list[str], noun: str) -> str:
    try:
        return choose(wanted, choices, noun)
    except InputError as fault:
        raise InputError(f"{source.name}: {fault}") from None


def read(source: Source, options: ReadOptions) -> Fragment:
    sections = _sections(source)
    networks = _networks(sections)
    name = next(iter(networks), "")
    if options.sheet and len(networks) > 1:
        name = _choose(source, options.sheet, list(networks), "network")
    sizes = _VERTICES.match(f"*vertices {networks[name][0].title}") if networks else None
    if sizes is None or int(sizes[2] or 0) > int(sizes[1]):
        raise source.error(
            "it needs a network with a line '*Vertices N', or '*Vertices N M' with M at most N"
        )
    network = _Network(source, int(sizes[1]), int(sizes[2] or 0))
    check_size(network.size, what=f"{source.name}: the graph")
    for section in networks[name]:
        network.take(section)
    fragment = _fragment(network, _attributes(sections, network.size), options)

    if len(networks) > 1 and options.sheet:
        fragment.notes.append(f"read the network {quoted(name)}, one of {len(networks):,}")
    elif len(networks) > 1:
        others = list(networks)[1:]
        words = (
            f"only the first of its {len(networks):,} networks was read; choose another with "
            f"--sheet and {listed(map(quote, others), 'or')}."
        )
        remedy = f"Read {quoted(others[0])}"
        fragment.doubts.append(doubt(words, remedy, file=source.name, sheet=others[0]))
    known = ("*network", "*description", "*vertices", *_EDGES, *_LISTS)
    if unknown := [section for section in sections if section.kind not in known and section.lines]:
        words = (
            f"the section {quoted(unknown[0].kind)} on line {unknown[0].line} was skipped; if it "
            "holds edges, head it *Edges."
        )
        fragment.doubts.append(doubt(words, file=source.name))
    return fragment


def _attributes(sections: list[_Section], size: int) -> dict[str, Column]:
    """The partitions and vectors that have a value for each vertex."""
    found: dict[str, Column] = {}
    for section in sections:
        if section.kind in _ATTRIBUTES:
            values = [word for _, text in section.lines for word in text.split()]
            if len(values) == size:
                name = f"{section.name} {len(found) + 1}" if section.name in found else section.name
                found[name] = column(values)
    return found


def _is_colouring(values: Column, ends: Array) -> bool:
    """Whether there are classes that several vertices share, and no edge lies inside one."""
    encoded = values.dictionary_encode()
    first, second = encoded.indices.to_numpy()[ends]
    return 1 < len(encoded.dictionary) <= min(MAX_PARTS, len(values) - 1) and all(first != second)


def _fragment(network: _Network, data: dict[str, Column], options: ReadOptions) -> Fragment:
    source, fields = network.source, list(data)
    numbers = column(str(vertex + 1) for vertex in range(network.size))
    names = [network.labels.get(vertex) or str(vertex + 1) for vertex in range(network.size)]
    modes = ["rows" if vertex < network.first_mode else "columns" for vertex in range(network.size)]
    parts = column(modes) if network.first_mode else None
    origin = ""
    if data and options.part_column and options.part_column.casefold() != "none":
        chosen = _choose(source, options.part_column, fields, "partition")
        parts, origin = data.pop(chosen), f", with parts from the partition {quoted(chosen)}"
        modes = parts.to_pylist()
    ids = column(names) if len(set(zip(names, modes, strict=True))) == network.size else numbers
    table = np.array(network.edges).reshape(-1, 3)
    places = table[:, :2].T.astype(np.int64)
    ends = [Labels(ids.take(end), parts and parts.take(end)) for end in places]
    weights = None if np.isnan(table[:, 2]).all() else table[:, 2]
    relations = [network.relation_names.get(number, number) for number in network.relations]
    kind = "two-mode" if network.first_mode else "one-mode"
    fragment = Fragment(
        source.name,
        f"a {kind} Pajek network with {counted(len(table), 'edge')}{origin}",
        [Labels(ids, parts, names=column(names), data=data)],
        [
            Edges(
                ends[0], ends[1], weights, {"relation": column(relations)} if any(relations) else {}
            )
        ],
        roster=True,
        ordinary=parts is None,
        fields=fields,
    )
    if data:
        fragment.notes.append(f"kept {listed(map(quoted, data))} among the vertices' attributes")
    if parts is None and not (options.general or options.part_column):
        for name in [name for name in data if _is_colouring(data[name], places)][:1]:
            words = (
                f"no edge lies inside a class of {quoted(name)}; if those are the parts, use "
                f"--part-column {quote(name)}."
            )
            fragment.doubts.append(
                doubt(words, "Take them as the parts", file=source.name, part_column=name)
            )
    return fragment
