"""CX and CX2, the JSON of NDEx and Cytoscape: a list of aspects, which may come in pieces."""

import re
from collections import defaultdict
from typing import Any

from kpcore.files.doubt import doubt
from kpcore.files.formats.attributed import Links, Nodes, attributed_fragment, by_label, check_ends
from kpcore.files.fragment import Fragment
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.errors import quoted
from kpcore.model.graph import RELATION_JOINER

Record = dict[str, Any]
Aspects = defaultdict[str, list[Record]]

_START = re.compile(
    r'\s*\[\s*\{\s*"(?:(?:CXVersion|hasFragments)"|(?:numberVerification|metaData|@context|nodes'
    r'|edges|(?:network|node|edge)Attributes|attributeDeclarations|ndexStatus)"\s*:\s*\[)'
)


def recognises(source: Source) -> bool:
    return _START.match(source.text[:4096]) is not None


def read(source: Source, options: ReadOptions) -> Fragment:
    document = source.json()
    aspects: Aspects = defaultdict(list)
    try:
        for piece in document:
            for name, records in piece.items():
                aspects[name] += records if isinstance(records, list) else []
        second = "CXVersion" in aspects or any("id" in node for node in aspects["nodes"][:1])
        nodes, links, about = _version_2(aspects) if second else _version_1(aspects)
        failures = [status for status in aspects["status"] if status.get("success") is False]
    except (AttributeError, KeyError, TypeError) as fault:
        cause = (
            f"an entry lacks {fault}" if isinstance(fault, KeyError) else "an entry is misshapen"
        )
        raise source.error(f"it is not valid CX ({cause}); export it again") from None
    if failures:
        raise source.error(
            f"it says that its export failed ({quoted(failures[0].get('error'))}); export it again"
        )
    if len(nodes) < len(aspects["nodes"]):
        raise source.error("it is not valid CX (two nodes have one id); export it again")
    check_ends(source.name, nodes, links)
    nodes, links = by_label(nodes, links, "name")
    kind = "CX2" if second else "CX"
    fragment = attributed_fragment(source.name, kind, nodes.items(), links, about, options)
    if (count := len(aspects["cySubNetworks"])) > 1:
        words = f"its {count:,} networks were read as one; to read one alone, export only that."
        fragment.doubts.append(doubt(words, file=source.name))
    return fragment


def _plain(value: object) -> object:
    return RELATION_JOINER.join(map(str, value)) if isinstance(value, list) else value


def _version_1(aspects: Aspects) -> tuple[Nodes, Links, Record]:
    def attributes(aspect: str) -> defaultdict[str, Record]:
        by_owner: defaultdict[str, Record] = defaultdict(dict)
        for entry in aspects[aspect]:
            owners = entry["po"] if isinstance(entry["po"], list) else [entry["po"]]
            value = _plain(entry.get("v"))
            for owner in owners:
                by_owner[str(owner)][str(entry["n"])] = value
        return by_owner

    def core(record: Record, **names: str) -> Record:
        return {name: record[key] for key, name in names.items() if record.get(key) is not None}

    of_nodes, of_edges = attributes("nodeAttributes"), attributes("edgeAttributes")
    nodes = {
        str(node["@id"]): of_nodes[str(node["@id"])] | core(node, n="name", r="represents")
        for node in aspects["nodes"]
    }
    links = [
        (
            str(edge["s"]),
            str(edge["t"]),
            of_edges[str(edge.get("@id"))] | core(edge, i="interaction"),
        )
        for edge in aspects["edges"]
    ]
    return nodes, links, {entry["n"]: entry.get("v") for entry in aspects["networkAttributes"]}


class _Declared:
    """The short names and the defaults of the attributes of one aspect."""

    def __init__(self, aspects: Aspects, aspect: str) -> None:
        entries = [
            entry
            for declarations in aspects["attributeDeclarations"]
            for entry in declarations.get(aspect, {}).items()
        ]
        self._names = {about["a"]: name for name, about in entries if about.get("a")}
        self._defaults = {name: _plain(about["v"]) for name, about in entries if "v" in about}

    def values(self, record: Record) -> Record:
        given = (record.get("v") or {}).items()
        return self._defaults | {self._names.get(key, key): _plain(value) for key, value in given}


def _version_2(aspects: Aspects) -> tuple[Nodes, Links, Record]:
    of_nodes, of_edges = _Declared(aspects, "nodes"), _Declared(aspects, "edges")
    return (
        {str(node["id"]): of_nodes.values(node) for node in aspects["nodes"]},
        [(str(edge["s"]), str(edge["t"]), of_edges.values(edge)) for edge in aspects["edges"]],
        {key: value for entry in aspects["networkAttributes"] for key, value in entry.items()},
    )
