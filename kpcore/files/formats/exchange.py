"""GraphML, GEXF and GML, which networkx parses."""

import io
import re
import warnings
from collections.abc import Callable
from typing import Any, BinaryIO

from kpcore.files.formats.attributed import STRUCTURE, networkx_fragment, to_networkx
from kpcore.files.fragment import Fragment
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.errors import InputError, quoted
from kpcore.model.graph import Graph

_XML_TAG = re.compile(r"<(/?)[A-Za-z_][^<>]*?(/?)>")
_GML_BRACKET = re.compile(r'"[^"]*"|(\[)|(\])')
_GML_START = re.compile(r"^\s*graph\s*\[", re.MULTILINE)
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def has_root(source: Source, tag: str) -> bool:
    head = source.text[:4096].lstrip()
    return head.startswith("<") and f"<{tag}" in head


def is_gml(source: Source) -> bool:
    return _GML_START.search(source.text[:4096]) is not None


def _parsed(source: Source, kind: str, parse: Callable[[], Any], options: ReadOptions) -> Fragment:
    try:
        with warnings.catch_warnings(action="ignore"):
            network = parse()
    except InputError:
        raise
    except Exception as fault:  # noqa: BLE001 - networkx lets whatever a damaged file causes pass through
        cause = " ".join(str(fault).split())[:150] or type(fault).__name__
        raise source.error(f"it is not valid {kind} ({cause}); export it again") from None
    if kind == "GEXF" and str(network.graph.get("name")).startswith(STRUCTURE):
        network.graph[STRUCTURE] = network.graph["name"].removeprefix(STRUCTURE)
    return networkx_fragment(source.name, kind, network, options)


def _xml(source: Source) -> str:
    text = re.sub(r"\A\s*<\?xml[^>]*>", "", source.text)  # already decoded
    if "<!ENTITY" in text:
        raise source.error(
            "it defines XML entities, which can unpack without limit; export it again"
        )
    depth = 0
    for closing, empty in _XML_TAG.findall(text):
        depth += -1 if closing else not empty
        source.check_depth(depth)
    return text


def read_graphml(source: Source, options: ReadOptions) -> Fragment:
    import networkx as nx  # noqa: PLC0415

    def parse() -> Any:
        network = nx.parse_graphml(_xml(source), force_multigraph=True)
        for about in dict(network.nodes(data=True)).values():
            about.update({**network.graph.get("node_default", {}), **about})
        return network

    return _parsed(source, "GraphML", parse, options)


def read_gexf(source: Source, options: ReadOptions) -> Fragment:
    import networkx as nx  # noqa: PLC0415

    def parse() -> Any:
        # What we use of GEXF is the same in every version, and networkx knows only some.
        text = re.sub(
            r'xmlns="https?://(www\.)?gexf\.net/[^"]*"',
            'xmlns="http://www.gexf.net/1.2draft"',
            _xml(source),
        )
        network = nx.read_gexf(io.BytesIO(text.encode()))
        for *_, about in network.edges(data=True):
            about.pop("id", None)
        for about in dict(network.nodes(data=True)).values():
            if "name" in about:
                about.pop("label", None)
        return network

    return _parsed(source, "GEXF", parse, options)


def read_gml(source: Source, options: ReadOptions) -> Fragment:
    import networkx as nx  # noqa: PLC0415

    def parse() -> Any:
        depth = 0
        for opening, closing in _GML_BRACKET.findall(source.text):
            depth += len(opening) - len(closing)
            source.check_depth(depth)
        # As a multigraph, repeated edges reach the step that counts them.
        text = (
            source.text
            if "multigraph" in source.text
            else _GML_START.sub(r"\g<0> multigraph 1 ", source.text, count=1)
        )
        network = nx.parse_gml(text, label="id")
        labels = {node: str(about.get("label", "")) for node, about in network.nodes(data=True)}
        if "" in labels.values() or len(set(labels.values())) < len(labels):
            return network
        for about in dict(network.nodes(data=True)).values():
            del about["label"]
        return nx.relabel_nodes(network, labels)

    return _parsed(source, "GML", parse, options)


def for_xml(graph: Graph) -> Any:
    for values in (
        graph.parts,
        graph.ids,
        graph.names,
        *graph.vertex_data.values(),
        *graph.edge_data.values(),
    ):
        for value in values:
            if isinstance(value, str) and NOT_IN_XML.search(value):
                raise InputError(
                    f"XML cannot hold the control character in {quoted(value)}; write .json "
                    "instead."
                )
    return to_networkx(graph)


def write_graphml(graph: Graph, file: BinaryIO) -> None:
    import networkx as nx  # noqa: PLC0415

    nx.write_graphml_xml(for_xml(graph), file, named_key_ids=False)


def write_gexf(graph: Graph, file: BinaryIO) -> None:
    import networkx as nx  # noqa: PLC0415

    network = for_xml(graph)
    network.graph["name"] = STRUCTURE + network.graph[STRUCTURE]  # GEXF has no graph attributes
    for about in dict(network.nodes(data=True)).values():
        about["label"] = about["name"]
    nx.write_gexf(network, file)


def write_gml(graph: Graph, file: BinaryIO) -> None:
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
    nx.write_gml(network, file)
