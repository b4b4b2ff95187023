"""XGMML, as Cytoscape writes it."""

from typing import Any
from xml.etree.ElementTree import Element

from kpcore.files.formats import xml_documents
from kpcore.files.formats.attributed import Links, Nodes, attributed_fragment, by_label, check_ends
from kpcore.files.fragment import Fragment
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.errors import counted, quoted
from kpcore.model.graph import RELATION_JOINER

_LABEL = "XGMML label"  # apart from any attribute that is named "label"


def recognises(source: Source) -> bool:
    return xml_documents.has_root(source, "graph")


def _values(element: Element) -> dict[str, Any]:
    about: dict[str, Any] = {}
    for att in element.iterfind("att[@name]"):
        if "value" in att.attrib:
            value = xml_documents.typed(att.attrib["value"], att.get("type"))
        else:
            value = RELATION_JOINER.join(item.get("value", "") for item in att.iterfind("att"))
        about[att.attrib["name"]] = value
    return about


def _nodes(source: Source, graph: Element) -> tuple[Nodes, set[str]]:
    """Every node, in groups too; and those that stand for a group."""
    nodes: Nodes = {}
    groups = set()
    for node in graph.iter("node"):
        if "href" in node.attrib:  # a mention of a node that is given elsewhere
            continue
        key, about = node.get("id", node.get("label", "")), _values(node)
        about[_LABEL] = node.get("label") or about.get("name")
        if nodes.setdefault(key, about)[_LABEL] != about[_LABEL]:
            raise source.error(f"two nodes have the id {quoted(key)}; export it again")
        if node.find("att/graph") is not None:
            groups.add(key)
    return nodes, groups


def read(source: Source, options: ReadOptions) -> Fragment:
    graph = xml_documents.parse(source, "XGMML")
    nodes, groups = _nodes(source, graph)
    links: Links = []
    unordered = False
    for edge in graph.iter("edge"):
        about = _values(edge)
        if "href" in edge.attrib or about.get("__isMetaEdge") is True:  # drawn for a closed group
            continue
        if "weight" in edge.attrib:
            about.setdefault("weight", edge.get("weight"))
        links.append((edge.get("source", ""), edge.get("target", ""), about))
        unordered |= edge.get("directed", graph.get("directed")) not in ("1", "true")
    check_ends(source.name, nodes, links)
    groups -= {end for link in links for end in link[:2]}
    nodes, links = by_label({k: v for k, v in nodes.items() if k not in groups}, links, _LABEL)
    for key, about in nodes.items():
        if label := about.pop(_LABEL, None):
            about.setdefault("name", label)
        elif about.get("name") == key:
            del about["name"]
    fragment = attributed_fragment(
        source.name, "XGMML", nodes.items(), links, _values(graph), options, unordered=unordered
    )
    if groups:
        fragment.notes.append(
            f"left out {counted(len(groups), 'group node')}, and kept the members"
        )
    return fragment
