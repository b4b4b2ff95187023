"""GEXF, Gephi's format. What we use of it is the same in every version."""

from typing import Any, BinaryIO
from xml.etree.ElementTree import Element

from kpcore.files.formats import xml_documents
from kpcore.files.formats.attributed import (
    STRUCTURE,
    Links,
    Nodes,
    attributed_fragment,
    to_networkx,
    with_sides,
)
from kpcore.files.fragment import Fragment
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.errors import counted
from kpcore.model.graph import RELATION_JOINER, Graph


def recognises(source: Source) -> bool:
    return xml_documents.has_root(source, "gexf")


class _Attributes:
    """The attributes that are declared for nodes, or for edges."""

    def __init__(self, graph: Element, tag: str) -> None:
        self._declared: dict[str, tuple[str, str | None]] = {"weight": ("weight", "double")}
        self.defaults: dict[str, Any] = {}
        for attribute in graph.iterfind(f"attributes[@class='{tag}']/attribute"):
            key, kind = attribute.get("id", ""), attribute.get("type")
            title = "weight" if (tag, key) == ("edge", "weight") else attribute.get("title", key)
            self._declared[key] = title, kind
            if (default := attribute.findtext("default", "")).strip():
                self.defaults[title] = xml_documents.typed(default, kind)

    def values(self, element: Element, *inline: str) -> dict[str, Any]:
        """`inline` names the XML attributes to keep too."""
        over_time: dict[str, dict[Any, None]] = {}
        for value in element.iterfind("attvalues/attvalue"):
            key = value.get("for", value.get("id", ""))  # "id" in version 1.0
            title, kind = self._declared.get(key, (key, None))
            over_time.setdefault(title, {})[xml_documents.typed(value.get("value", ""), kind)] = (
                None
            )
        about = self.defaults | {title: _one(title, list(v)) for title, v in over_time.items()}
        return about | {name: element.attrib[name] for name in inline if name in element.attrib}


def _one(title: str, values: list[Any]) -> object:
    """Values that change over time merge as those of repeated edges do."""
    if len(values) == 1:
        return values[0]
    if title == "weight" and not any(isinstance(value, str) for value in values):
        return max(values)
    return RELATION_JOINER.join(map(str, values))


def read(source: Source, options: ReadOptions) -> Fragment:
    graph = xml_documents.parse(source, "GEXF").find("graph")
    if graph is None:
        raise source.error("it is not valid GEXF (it has no graph); export it again")
    of_nodes, of_edges = _Attributes(graph, "node"), _Attributes(graph, "edge")
    nodes: Nodes = {}
    for node in graph.iter("node"):
        about = of_nodes.values(node, "label", "pid", "start", "end")
        if "name" in about:
            about.pop("label", None)
        if parents := [parent.get("for") for parent in node.iterfind("parents/parent")]:
            about["parents"] = parents
        nodes.setdefault(node.get("id", ""), {}).update(about)
    links: Links = []
    unordered = False
    for edge in graph.iter("edge"):
        about = of_edges.values(edge, "weight", "label", "kind", "start", "end")
        links.append((edge.get("source", ""), edge.get("target", ""), about))
        unordered |= edge.get("type", graph.get("defaultedgetype")) != "directed"
    nodes |= {
        end: dict(of_nodes.defaults) for u, v, _ in links for end in (u, v) if end not in nodes
    }

    name = graph.get("name", "")
    ours = name.startswith(STRUCTURE)  # where an edge without a weight has none
    weightless = [about for *_, about in links if "weight" not in about]
    weigh_one = (
        not ours and options.weight_column in (None, "weight") and 0 < len(weightless) < len(links)
    )
    for about in weightless if weigh_one else ():
        about["weight"] = 1.0
    fragment = attributed_fragment(
        source.name,
        "GEXF",
        nodes.items(),
        with_sides(nodes, links) if unordered else links,
        {STRUCTURE: name.removeprefix(STRUCTURE)} if ours else {},
        options,
        unordered=unordered,
    )
    if weigh_one:
        fragment.notes.append(
            f"weight 1, which is GEXF's default, for {counted(len(weightless), 'edge')} without one"
        )
    return fragment


def write(graph: Graph, file: BinaryIO) -> None:
    import networkx as nx  # noqa: PLC0415

    xml_documents.check_writable(graph)
    network = to_networkx(graph)
    network.graph["name"] = STRUCTURE + network.graph[STRUCTURE]  # GEXF has no graph attributes
    for _, about in network.nodes(data=True):
        about["label"] = about["name"]
    nx.write_gexf(network, file)
