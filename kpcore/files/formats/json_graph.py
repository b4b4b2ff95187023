"""Node-link JSON (networkx, D3) and Cytoscape JSON."""

import json
import re
from typing import Any, BinaryIO

from kpcore.files.formats.attributed import attributed_fragment, for_cytoscape, to_networkx
from kpcore.files.fragment import Fragment
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.errors import quoted
from kpcore.model.graph import Graph

Record = dict[str, Any]


def recognises(source: Source) -> bool:
    return (
        re.match(r'(?:\s*(?:#|//|```).*\n)*+\s*(\[\s*)?\{\s*["}]', source.text[:4096]) is not None
    )


def read(source: Source, options: ReadOptions) -> Fragment:
    document = source.json()
    top = document if isinstance(document, dict) else {"elements": document}
    elements = top.get("elements", top)
    if isinstance(elements, list):  # Cytoscape.js also takes nodes and edges in one list
        mixed = _records(source, elements, "elements")
        elements = {
            "nodes": [record for record in mixed if "source" not in record],
            "edges": [record for record in mixed if "source" in record],
        }
    if not isinstance(elements, dict) or "nodes" not in elements:
        raise source.error('it has no list of "nodes", so it is not node-link or Cytoscape JSON')
    nodes = _records(source, elements["nodes"], "nodes")
    links = _records(source, elements.get("edges", elements.get("links")), "edges")
    keys = [node.pop("id", node.get("name")) for node in nodes]
    ends = [
        (link.pop("source", link.pop("from", None)), link.pop("target", link.pop("to", None)))
        for link in links
    ]
    flat = [end for pair in ends for end in pair]
    if any(isinstance(value, list | dict) for value in flat):
        raise source.error("the end of an edge is a list or an object; it should be a node's id")
    by_position = all(isinstance(key, str) for key in keys) and all(
        type(end) is int for end in flat
    )
    if by_position and not set(map(str, flat)) <= set(keys):  # D3 counts the nodes from 0
        if strays := [end for end in flat if not 0 <= end < len(keys)]:
            raise source.error(f"an edge names node {quoted(strays[0])}, and there are {len(keys)}")
        ends = [(keys[first], keys[second]) for first, second in ends]
    about = top.get("graph", top.get("data"))
    return attributed_fragment(
        source.name,
        "Cytoscape JSON" if "elements" in top else "node-link JSON",
        zip(keys, nodes, strict=True),
        ((*pair, link) for pair, link in zip(ends, links, strict=True)),
        about if isinstance(about, dict) else {},
        options,
        unordered=top.get("directed") in (False, "false"),
    )


def _records(source: Source, entries: Any, what: str) -> list[Record]:
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise source.error(f'"{what}" should be a list of objects')
    return [entry["data"] if isinstance(entry.get("data"), dict) else entry for entry in entries]


def _lists(network: Any) -> tuple[Record, list[Record], list[Record]]:
    nodes = [{**about, "id": key} for key, about in network.nodes(data=True)]
    edges = [{**about, "source": u, "target": v} for u, v, about in network.edges(data=True)]
    return network.graph, nodes, edges


def write_node_link(graph: Graph, file: BinaryIO) -> None:
    about, nodes, edges = _lists(to_networkx(graph))
    document = {
        "directed": False,
        "multigraph": False,
        "graph": about,
        "nodes": nodes,
        "edges": edges,
    }
    file.write(json.dumps(document, ensure_ascii=False).encode())


def write_cytoscape(graph: Graph, file: BinaryIO) -> None:
    about, nodes, edges = _lists(for_cytoscape(graph))
    elements = {
        "nodes": [{"data": node} for node in nodes],
        "edges": [{"data": edge} for edge in edges],
    }
    file.write(json.dumps({"data": about, "elements": elements}, ensure_ascii=False).encode())
