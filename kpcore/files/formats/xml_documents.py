"""What the XML formats share: safe parsing, typed values, and text that XML can hold."""

import re
from contextlib import suppress
from xml.etree.ElementTree import Element, ParseError, fromstring
from xml.parsers.expat import ErrorString

from kpcore.files.raw.content import Source
from kpcore.model.errors import InputError, quoted
from kpcore.model.graph import Graph

_TAG = re.compile(r"<(/?)[A-Za-z_][^<>]*?(/?)>")
_ROOT = re.compile(r"(?:\s|<!--.*?-->|<[?!][^<>]*>?|\]>)*+<(?:[\w.-]+:)?([\w.-]+)", re.DOTALL)
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*>")
_BARE_AMPERSAND = re.compile(r"(<!\[CDATA\[.*?(?:\]\]>|\Z))|&(?!#?\w+;)", re.DOTALL)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_TRUTH = {"true": True, "1": True, "false": False, "0": False}


def has_root(source: Source, tag: str) -> bool:
    root = _ROOT.match(source.text[:16384])
    return root is not None and root[1] == tag


def parse(source: Source, kind: str) -> Element:
    """The root element. Tags and attributes lose their namespaces, which differ by version."""
    text = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), source.text)  # decoded
    if "<!ENTITY" in text:
        raise source.error(
            "it defines XML entities, which can unpack without limit; export it again"
        )
    depth = 0
    for closing, empty in _TAG.findall(text):
        depth += -1 if closing else not empty
        source.check_depth(depth)
    if "&" in text:  # Cytoscape 2 and many scripts leave it unescaped
        text = _BARE_AMPERSAND.sub(lambda found: found[1] or "&amp;", text)
    try:
        root = fromstring(text.encode(errors="replace"))
    except ParseError as fault:
        cause = f"it is not valid {kind} ({ErrorString(fault.code)}); export it again"
        raise source.error(cause, fault.position[0]) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        for key in [key for key in element.attrib if key[0] == "{"]:
            element.attrib.setdefault(key.rpartition("}")[2], element.attrib[key])
    return root


def typed(text: str, kind: str | None) -> object:
    """A value of a declared type, so that "1" and "true" agree. What does not fit stays text."""
    with suppress(ValueError, KeyError):
        if kind == "boolean":
            return _TRUTH[text.strip().lower()]
        if kind in ("int", "integer", "long"):
            return int(text)
        if kind in ("float", "double", "real"):
            return float(text)
    return text


def check_writable(graph: Graph) -> None:
    for values in (
        graph.parts,
        graph.ids,
        graph.names,
        *graph.vertex_data.values(),
        *graph.edge_data.values(),
    ):
        for value in values:
            if isinstance(value, str) and _NOT_IN_XML.search(value):
                raise InputError(
                    f"XML cannot hold the control character in {quoted(value)}; write .json "
                    "instead."
                )
