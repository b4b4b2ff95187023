"""GML, as programs write it: networkx's parser refuses much of that, and reads 1e-05 as 1."""

import re
import sys
from html.entities import name2codepoint
from typing import Any, BinaryIO

from kpcore.files.formats.attributed import (
    Links,
    Nodes,
    attributed_fragment,
    by_label,
    check_ends,
    only_first,
    to_networkx,
    with_sides,
)
from kpcore.files.fragment import Fragment
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.errors import InputError, quoted
from kpcore.model.graph import Graph

Block = dict[str, Any]  # the values of a repeated key are a list

_START = re.compile(r'^(?:[ \t]*\w+[ \t]+(?:"[^"\n]*"|[\d.]+))*+[ \t]*graph\s*\[', re.MULTILINE)
_ENTRY = re.compile(
    r"""(?:\s++|\#.*+)*+
    (?: (?P<close>\]) | (?P<end>\Z)
      | (?P<key>[^\W\d][\w.:-]*+) (?:\s++|\#.*+)*+
        (?: (?P<open>\[) | (?P<word>[^\s"\[\]\#]++)
          | (?P<string> (?: "(?:[^"\\\n]++|\\.)*+"    # with \" inside
                          | "[^"]*+"                  # the standard, which may run over lines
                          | ".{0,2000}"(?=[ \t]*$)    # with bare quotes inside
                        ) (?![^\s\]\#]) ) )
      | (?P<fault>.{1,40}) )""",
    re.VERBOSE | re.MULTILINE,
)
_WHOLE = re.compile(r"[-+]?[0-9]{1,100}")
_REAL = re.compile(r"[-+]?(?:(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?|INF|Inf|NAN|NaN)")
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#x([0-9A-Fa-f]{1,6})|(\w+));")
_BARE_POINT = re.compile(r"^ *\w+ -?[0-9]+\.(?=E)")  # as in 1.E-05, which igraph rejects


def recognises(source: Source) -> bool:
    return _START.search(source.text[:16384]) is not None


def _character(entity: re.Match[str]) -> str:
    decimal, hexadecimal, name = entity.groups()
    code = name2codepoint.get(name) if name else int(decimal or hexadecimal, 10 if decimal else 16)
    return entity[0] if code is None or code > sys.maxunicode else chr(code)


def _string(token: str) -> str:
    text = token[1:-1].replace('\\"', '"')
    if "\n" in text:
        text = " ".join(filter(None, map(str.strip, text.split("\n"))))
    return _ENTITY.sub(_character, text)


def _word(token: str) -> object:
    if _WHOLE.fullmatch(token):
        return int(token)
    return float(token) if _REAL.fullmatch(token) else token


def _invalid(source: Source, cause: str, line: int | None = None) -> InputError:
    return source.error(f"it is not valid GML ({cause}); export it again", line)


def _parse(source: Source) -> Block:
    blocks: list[Block] = [{}]
    for entry in _ENTRY.finditer(source.text):
        if key := entry["key"]:
            block, value = blocks[-1], _value(entry)
            if key not in block:
                block[key] = value
            elif isinstance(block[key], list):
                block[key].append(value)
            else:
                block[key] = [block[key], value]
            if entry["open"]:
                source.check_depth(len(blocks))
                blocks.append(value)
        elif entry["close"] and len(blocks) > 1:
            blocks.pop()
        elif stray := entry["close"] or entry["fault"]:
            line = source.text.count("\n", 0, entry.end()) + 1
            raise _invalid(source, f"{quoted(stray)} is not a key and a value", line)
    if len(blocks) > 1:
        raise _invalid(source, "it ends before its last ]")
    return blocks[0]


def _value(entry: re.Match[str]) -> Any:
    if entry["open"]:
        return {}
    return _word(entry["word"]) if entry["word"] else _string(entry["string"])


def _blocks(source: Source, parent: Block, key: str) -> list[Block]:
    found = parent.get(key, [])
    blocks = found if isinstance(found, list) else [found]
    if not all(isinstance(block, dict) for block in blocks):
        raise _invalid(source, f"a {key} is not followed by [")
    return blocks


def read(source: Source, options: ReadOptions) -> Fragment:
    graphs = _blocks(source, _parse(source), "graph")
    if not graphs:
        raise _invalid(source, "it has no graph")
    nodes: Nodes = {}
    for node in _blocks(source, graphs[0], "node"):
        key = str(node.pop("id", node.get("label", "")))
        if key in nodes or not key:
            raise _invalid(
                source, f"two nodes have the id {quoted(key)}" if key else "a node has no id"
            )
        nodes[key] = node
    links: Links = []
    for edge in _blocks(source, graphs[0], "edge"):
        edge.pop("key", None)  # networkx's number for a repeated edge
        links.append((str(edge.pop("source", "")), str(edge.pop("target", "")), edge))
    check_ends(source.name, nodes, links)
    nodes, links = by_label(nodes, links, "label")
    unordered = str(graphs[0].get("directed")).lower() not in ("1", "true")
    fragment = attributed_fragment(
        source.name,
        "GML",
        nodes.items(),
        with_sides(nodes, links) if unordered else links,
        graphs[0],
        options,
        unordered=unordered,
    )
    if len(graphs) > 1:
        fragment.doubts.append(only_first(source.name, len(graphs)))
    return fragment


def write(graph: Graph, file: BinaryIO) -> None:
    import networkx as nx  # noqa: PLC0415

    network: Any = to_networkx(graph)
    for *_, about in (*network.nodes(data=True), *network.edges(data=True)):
        for key in list(about):  # a GML key is a plain word, and some words are taken
            word = re.sub(
                r"^(?![A-Za-z])|^(?=(id|label|source|target)$)",
                "x_",
                re.sub(r"\W", "_", key, flags=re.ASCII),
            )
            about[word] = about.pop(key)
    for line in nx.generate_gml(network):
        file.write(_BARE_POINT.sub(r"\g<0>0", line).encode() + b"\n")
