"""A trace as versioned JSON. docs/saved-formats.md describes it."""

import json
import os
from dataclasses import MISSING, fields, replace
from typing import Any

import numpy as np

from kpcore.files.formats.snapshot import DAMAGE, checked_graph, graph_outline, require
from kpcore.files.raw.content import Source
from kpcore.files.raw.unpacking import from_path
from kpcore.model.cliques import STOP_REASONS, no_cliques
from kpcore.model.query import make_query, resolve
from kpcore.search.tracing.events import Event, Kind, Operation, Trace, TreeNode
from kpcore.search.tracing.labels import first_format_labels

FORMAT, VERSION = "kpx-trace", 2
_BITSETS = ("clique", "candidates", "excluded", "focus", "dropped", "branching")
_DEFAULTS = {field.name: field.default for field in fields(Event) if field.default is not MISSING}


def to_document(trace: Trace) -> dict[str, Any]:
    found = trace.cliques
    return {
        "format": FORMAT,
        "version": VERSION,
        "algorithm": trace.algorithm,
        "title": trace.title,
        "citation": trace.citation,
        "pseudocode": trace.pseudocode,
        "symbols": trace.symbols,
        "labels": trace.labels,
        "legend": trace.legend,
        "terms": trace.terms,
        "departures": trace.departures,
        "notes": trace.notes,
        "query": vars(found.query),
        "graph": graph_outline(found.graph)
        | {"edges": np.column_stack(found.graph.edges).tolist()},
        "complete": found.complete,
        "stopped": found.stopped,
        "essential": found.essential,
        "work": found.work,
        "cliques": [found.vertices(index).tolist() for index in range(len(found))],
        "nodes": [{name: getattr(node, name) for name in node.__slots__} for node in trace.nodes],
        "events": [_event_record(event) for event in trace.events],
    }


def _event_record(event: Event) -> dict[str, Any]:
    record: dict[str, Any] = {
        "kind": event.kind,
        "line": event.line,
        "node": event.node,
        "sentence": event.sentence,
    }
    for name, default in _DEFAULTS.items():
        if (value := getattr(event, name)) != default:
            record[name] = f"{value:x}" if name in _BITSETS else value
    if event.operations:
        record["operations"] = [
            [item if isinstance(item, str) else f"{item:x}" for item in operation]
            for operation in event.operations
        ]
    return record


def to_json(trace: Trace) -> str:
    return json.dumps(to_document(trace), ensure_ascii=False, separators=(",", ":"), default=int)


def load_trace(path: str | os.PathLike[str] | Source) -> Trace:
    """A trace that `kpx trace` or `save_trace` wrote as JSON."""
    source = path if isinstance(path, Source) else from_path(path)
    document = source.json()
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise source.error("it is not a saved trace; make one with kpx trace ... -o FILE.json")
    if document.get("version") not in range(1, VERSION + 1):
        raise source.error(
            f"it is a trace of format version {document.get('version')!s:.20}, and this release "
            f"reads up to {VERSION}; upgrade to open it"
        )
    try:
        return _from_document(document)
    except DAMAGE:
        raise source.error("the trace is damaged; record it again") from None


def _from_document(document: dict[str, Any]) -> Trace:
    low, high = np.array(document["graph"]["edges"], np.int32).reshape(-1, 2).T
    graph = checked_graph(document["graph"], low, high)
    query = make_query(**document["query"])
    resolve(graph, query)
    members = np.array([vertex for clique in document["cliques"] for vertex in clique], np.int32)
    require(
        np.all((members >= 0) & (members < graph.vertex_count))
        and document["stopped"] in (None, *STOP_REASONS)
    )
    found = no_cliques(graph, query).holding(
        members, np.array(list(map(len, document["cliques"])), np.int32)
    )
    essential = None if document["essential"] is None else tuple(document["essential"])
    found = replace(
        found, stopped=document["stopped"], essential=essential, work=dict(document["work"])
    )
    nodes = [TreeNode(**record) for record in document["nodes"]]
    events = [_event(record) for record in document["events"]]
    require(events and all(0 <= event.node < len(nodes) for event in events))
    require(
        nodes[0].parent == -1
        and all(0 <= node.parent < index for index, node in enumerate(nodes) if index)
    )
    require(
        all(
            0 <= node.first <= node.last < len(events) and node.vertex < graph.vertex_count
            for node in nodes
        )
    )
    labels = document["labels"] if "labels" in document else first_format_labels(graph)
    require(len(labels) == graph.vertex_count)
    words = [tuple(map(str, document[key])) for key in ("pseudocode", "symbols", "notes")]
    return Trace(
        str(document["title"]),
        str(document["citation"]),
        words[0],
        words[1],
        events,
        nodes,
        found,
        words[2],
        _explained(document.get("legend", ())),
        _explained(document.get("terms", ())),
        tuple(map(str, document.get("departures", ()))),
        tuple(map(str, labels)),
    )


def _explained(pairs: list[list[str]]) -> tuple[tuple[str, str], ...]:
    return tuple((str(name), str(meaning)) for name, meaning in pairs)


def _event(record: dict[str, Any]) -> Event:
    return Event(
        **{
            **record,
            **{name: int(record[name], 16) for name in _BITSETS if name in record},
            "kind": Kind(record["kind"]),
            **{
                name: tuple((int(vertex), int(value)) for vertex, value in record.get(name, ()))
                for name in ("scores", "colours")
            },
            "operations": tuple(
                Operation(a, int(left, 16), sign, b, int(right, 16), c, int(result, 16))
                for a, left, sign, b, right, c, result in record.get("operations", ())
            ),
        }
    )
