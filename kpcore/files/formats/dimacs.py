"""DIMACS graphs, and the iMMCE authors' variant with a line `n VERTEX PART` for each vertex.

Neither has room for names or for labels with spaces, so we write those in comments of the form
`c kpx 1 vertex TOKEN [ID, NAME]`, which other programs pass over. The 1 is the format version.
"""

import json
import re
from collections.abc import Iterator, Sequence
from typing import BinaryIO

import numpy as np

from kpcore.files.fragment import Edges, Fragment, Labels, column
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.errors import quoted
from kpcore.model.graph import Graph
from kpcore.model.limits import check_size

_PROBLEM = re.compile(r"^[ \t]*p[ \t]+[a-z]+[ \t]+[-\d]+[ \t]+[-\d]+", re.IGNORECASE | re.MULTILINE)
_OURS = "c kpx 1"


def recognises(source: Source) -> bool:
    head = source.text[: 1 << 16]
    if _PROBLEM.search(head):
        return True
    # Without its p line it is still this format, and the reader says what is missing.
    starts = {line.split()[0] for line in head.split("\n")[:-1] if line.strip()}
    return {"e", "n"} <= starts <= {"c", "e", "n", "p"}


def read(source: Source, _options: ReadOptions) -> Fragment:
    sizes: list[int] = []
    rows: dict[str, tuple[list[int], list[str], list[str]]] = {"e": ([], [], []), "n": ([], [], [])}
    ours: dict[str, dict[str, list[str]]] = {"vertex": {}, "part": {}, "ignore": {}}
    notes = []
    for number, line in enumerate(source.text.split("\n"), 1):
        words = line.split()
        kind = words[0].lower() if words else "c"
        if kind in rows and (
            len(words) == 3 or (kind == "e" and len(words) == 4 and len(sizes) == 2)
        ):
            lines, first, second = rows[kind]
            lines.append(number)
            first.append(words[1])
            second.append(words[2])
        elif kind in rows:
            wanted = "two vertices" if kind == "e" else "a vertex and its part"
            raise source.error(f"an {kind} line needs {wanted}, each without spaces", number)
        elif kind == "p":
            if sizes:
                raise source.error("a second p line; a file holds one graph", number)
            sizes = _problem_line(source, words, number)
        elif line.startswith(_OURS):
            _our_comment(source, line, number, ours)
        elif not sizes and not rows["e"][0] and kind[0] not in "c#%":
            notes.append(f"skipped line {number}, {quoted(line.strip())}, as a title")
        elif kind != "c" and kind[0] not in "#%" and (sizes or kind[0] != "c"):
            raise source.error(f"a line starts with c, p, e or n, not {quoted(words[0])}", number)
    if not sizes:
        raise source.error("the line 'p edges VERTICES EDGES PARTS' is missing")
    fragment = _fragment(source, sizes, rows["e"], rows["n"], ours)
    fragment.notes[:0] = notes
    return fragment


def _problem_line(source: Source, words: list[str], number: int) -> list[int]:
    if len(words) not in (4, 5) or not all(re.fullmatch("[0-9]{1,18}", word) for word in words[2:]):
        raise source.error(
            "the p line should read 'p edges VERTICES EDGES PARTS', with whole numbers", number
        )
    sizes = [int(word) for word in words[2:]]
    check_size(sizes[0], sizes[1], sum(sizes[2:]), f"{source.name}, line {number}: the graph")
    return sizes


def _our_comment(
    source: Source, line: str, number: int, ours: dict[str, dict[str, list[str]]]
) -> None:
    try:
        kind, token, payload = line.removeprefix(_OURS).split(None, 2)
        first, second = json.loads(payload)
        (first + second).encode()
        ours[kind][token] = [first, second]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise source.error("this kpx comment is damaged; mend it or delete it", number) from None


def _fragment(
    source: Source,
    sizes: list[int],
    edges: tuple[list[int], list[str], list[str]],
    nodes: tuple[list[int], list[str], list[str]],
    ours: dict[str, dict[str, list[str]]],
) -> Fragment:
    # In DIMACS proper an n line holds a weight; there the p line has no number of parts.
    ordinary = len(sizes) == 2 and all(part.isdecimal() for part in nodes[2])
    tokens, part_names = nodes[1], [ours["part"].get(part, [part])[0] for part in nodes[2]]
    if ordinary:
        first = 0 if "0" in edges[1] or "0" in edges[2] else 1
        tokens = [str(vertex) for vertex in range(first, first + sizes[0])]
    known = ours["vertex"]
    owner = dict(zip(tokens, part_names, strict=False))

    def labels(items: list[str], lines: list[int] | None, with_parts: bool) -> Labels:
        ids = column(
            [known[item][0] if item in known else item for item in items] if known else items
        )
        parts = column(owner[item] for item in items) if with_parts else None
        return Labels(ids, parts, lines=None if lines is None else np.array(lines))

    for line, token, part in zip(nodes[0], tokens, part_names, strict=False):
        if not ordinary and owner[token].casefold() != part.casefold():
            raise source.error(
                f"{quoted(token)} is put in two parts; keep one of its n lines", line
            )
    if not ordinary and not tokens and edges[0]:
        raise source.error(
            f"no n line gives the part of {quoted(edges[1][0])}; add a line 'n VERTEX PART' for "
            "each vertex",
            edges[0][0],
        )
    vertices = labels(tokens, None if ordinary else nodes[0], not ordinary)
    vertices.names = column(known.get(token, [token, ""])[1] for token in tokens)
    exact = bool(known) and not ordinary and owner.keys() >= {*edges[1], *edges[2]}
    fragment = Fragment(
        source.name,
        "a DIMACS graph" if ordinary else "the iMMCE format",
        [vertices],
        [Edges(labels(edges[1], edges[0], exact), labels(edges[2], edges[0], exact))],
        roster=True,
        ordinary=ordinary,
        parts=[names[0] for names in ours["part"].values()],
        ignored=[(first, second) for first, second in ours["ignore"].values()],
    )
    found = (
        len(set(tokens)),
        len(edges[0]),
        len({*map(str.casefold, [*part_names, *fragment.parts])}),
    )
    for noun, promised, present in zip(("vertices", "edges", "parts"), sizes, found, strict=False):
        if promised != present:
            fragment.notes.append(
                f"the p line says {promised:,} {noun} but there are {present:,}; check that the "
                "file is whole"
            )
    return fragment


def _tokens(labels: Sequence[str]) -> list[str]:
    """Distinct words without spaces, each as near its label as can be."""
    taken: dict[str, None] = {}
    for label in labels:
        token = re.sub(r"[\s\x00-\x1f\ufeff]+", "_", label) or "_"
        while token in taken:
            token += "_"
        taken[token] = None
    return list(taken)


def write(graph: Graph, file: BinaryIO) -> None:
    file.writelines(line.encode() for line in _lines(graph))


def _lines(graph: Graph) -> Iterator[str]:
    parts = _tokens(graph.parts)
    numbers = [str(vertex + 1) for vertex in range(graph.vertex_count)]
    tokens = _tokens(list(graph.keys)) if parts else numbers
    yield f"c {graph.summary()}\n"
    sizes = f"{graph.vertex_count} {graph.edge_count}"
    yield f"p edges {sizes} {len(parts)}\n" if parts else f"p edge {sizes}\n"
    for low, high in zip(*(ends.tolist() for ends in graph.edges), strict=True):
        yield f"e {tokens[low]} {tokens[high]}\n"
    for token, part in zip(tokens if parts else (), graph.part_of, strict=False):
        yield f"n {token} {parts[part]}\n"
    if tuple(parts) != graph.parts or 0 in graph.part_sizes.values():
        for token, name in zip(parts, graph.parts, strict=True):
            yield f"{_OURS} part {token} {json.dumps([name, ''])}\n"
    for index, (p, q) in enumerate(graph.ignored):
        yield f"{_OURS} ignore {index} {json.dumps([graph.parts[p], graph.parts[q]])}\n"
    for token, label, name in zip(tokens, graph.ids, graph.names, strict=True):
        if not token == label == name:
            yield f"{_OURS} vertex {token} {json.dumps([label, name])}\n"
