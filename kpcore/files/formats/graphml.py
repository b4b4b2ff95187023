"""GraphML, with what yEd and the graph databases add to it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any, BinaryIO
from xml.etree.ElementTree import Element

from kpcore.files.formats import database_labels, xml_documents
from kpcore.files.formats.attributed import (
    Links,
    Nodes,
    attributed_fragment,
    for_cytoscape,
    only_first,
    with_sides,
)
from kpcore.files.fragment import Fragment
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.graph import Graph

if TYPE_CHECKING:
    import networkx as nx


def recognises(source: Source) -> bool:
    return xml_documents.has_root(source, "graphml")


class _Keys:
    """The attributes that are declared for one kind of element."""

    def __init__(self, root: Element, tag: str) -> None:
        keys = root.findall("key")
        own = [key for key in keys if key.get("for", "all") in (tag, "all")]
        # Neo4j gives a node's key and an edge's key the same id; others use a key out of place.
        self._declared = {
            key.get("id"): (key.get("attr.name") or key.get("id", ""), key.get("attr.type"))
            for key in (*keys, *own)
        }
        self._drawings = {key.get("id") for key in keys if "yfiles.type" in key.attrib}
        self.defaults = dict(
            self._entry(key.get("id", ""), default)
            for key in own
            if (default := key.findtext("default", "")).strip()
        )
        self.all_declared = True

    def _entry(self, key: str, text: str) -> tuple[str, object]:
        name, kind = self._declared.get(key, (key, None))
        return name, xml_documents.typed(text, kind)

    def values(self, element: Element) -> dict[str, Any]:
        about: dict[str, Any] = {}
        for data in element.iterfind("data"):
            key = data.get("key", "")
            self.all_declared &= key in self._declared
            if len(data):
                about |= _drawn(data)
            elif key not in self._drawings:
                about.update([self._entry(key, data.text or "")])
        return about


def _drawn(data: Element) -> dict[str, Any]:
    """What yEd keeps in the drawing of a node or an edge."""
    about: dict[str, Any] = {}
    if (generic := data.find("GenericNode")) is not None:
        about["shape_type"] = generic.get("configuration")
    if (geometry := data.find("*/Geometry")) is not None:
        about |= {"x": geometry.get("x"), "y": geometry.get("y")}
    if (shape := data.find("*/Shape")) is not None:
        about["shape_type"] = shape.get("type")
    for path in ("*/NodeLabel", "*/EdgeLabel"):
        if label := data.findtext(path):
            about["label"] = label
    return about


def _members(graph: Element, directed: bool) -> Iterator[tuple[Element, bool]]:
    """Each child of a graph and of the graphs within it, and whether edges are directed there."""
    directed = graph.get("edgedefault", "directed" if directed else "") == "directed"
    for element in graph:
        yield element, directed
        for inner in element.findall("graph"):
            yield from _members(inner, directed)


def read(source: Source, options: ReadOptions) -> Fragment:
    root = xml_documents.parse(source, "GraphML")
    graphs = root.findall("graph")
    if not graphs:
        raise source.error("it is not valid GraphML (it has no graph); export it again")
    node_keys, edge_keys = _Keys(root, "node"), _Keys(root, "edge")
    nodes: Nodes = {}
    links: Links = []
    unordered = False
    for element, directed in _members(graphs[0], directed=False):
        if element.tag == "node":
            about = nodes.setdefault(element.get("id", ""), {})
            about |= node_keys.values(element)
            if labels := element.get("labels"):
                about["labels"] = labels
        elif element.tag == "edge":
            about = edge_keys.defaults | edge_keys.values(element)
            if label := element.get("label"):
                about.setdefault("label", label)
            links.append((element.get("source", ""), element.get("target", ""), about))
            unordered |= element.get("directed", str(directed)).lower() in ("false", "0")
        elif element.tag == "hyperedge":
            raise source.error("it has hyperedges; export each as a node, joined to its members")
    nodes |= {end: {} for link in links for end in link[:2] if end not in nodes}
    nodes = {key: node_keys.defaults | about for key, about in nodes.items()}

    declared = node_keys.all_declared and edge_keys.all_declared
    chosen, doubts = database_labels.settle(source.name, nodes, links, options, declared=declared)
    fragment = attributed_fragment(
        source.name,
        "GraphML",
        nodes.items(),
        with_sides(nodes, links) if unordered else links,
        _Keys(root, "graph").values(graphs[0]),
        chosen,
        unordered=unordered,
    )
    if len(graphs) > 1:
        doubts.append(only_first(source.name, len(graphs)))
    return replace(fragment, doubts=doubts)


def network_for(graph: Graph) -> nx.Graph[str]:
    xml_documents.check_writable(graph)
    return for_cytoscape(graph)


def write(graph: Graph, file: BinaryIO) -> None:
    import networkx as nx  # noqa: PLC0415

    nx.write_graphml_xml(network_for(graph), file, named_key_ids=False)
