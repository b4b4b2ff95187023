"""Vertices and edges that carry attributes, as in networkx and the graph exchange formats."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.doubt import Doubt, doubt
from kpcore.files.fragment import Column, Edges, Fragment, Labels, column
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import located_error
from kpcore.files.tables.numbers import missing
from kpcore.model.errors import InputError, choose, counted, quoted
from kpcore.model.graph import Graph

if TYPE_CHECKING:
    import networkx as nx

Attributes = Mapping[str, Any]
Nodes = dict[str, dict[str, Any]]
Links = list[tuple[str, str, dict[str, Any]]]
OWN_ID = "kpx_id"  # a vertex's id, where its key had to be made unique
OWN_NAME = "kpx_name"  # a vertex's name, where another attribute would be taken for it
STRUCTURE = "kpx_1"  # version 1 of what attributes cannot say: part order, ignored pairs


def _text(value: object) -> str:
    absent = value is None or (isinstance(value, float) and np.isnan(value))
    return "" if absent else str(value).encode(errors="replace").decode()


def _cells(records: Sequence[Attributes]) -> dict[str, Column]:
    keys = dict.fromkeys(key for record in records for key in record if key != "viz")
    return {str(key): column(_text(record.get(key)) for record in records) for key in keys}


def _pick(
    file: str, stated: str | None, words: Sequence[str], cells: dict[str, Column]
) -> str | None:
    if stated is None or stated.casefold() == "none":
        return None if stated else vocabulary.find(words, cells)
    try:
        return choose(stated, cells, "attribute")
    except InputError as fault:
        raise InputError(f"{file}: {fault}") from None


def attributed_fragment(
    file: str,
    kind: str,
    nodes: Iterable[tuple[object, Attributes]],
    links: Iterable[tuple[object, object, Attributes]],
    about: Attributes,
    options: ReadOptions,
    *,
    unordered: bool = False,
) -> Fragment:
    nodes, links = list(nodes), list(links)
    data, edge_data = _cells([node[1] for node in nodes]), _cells([link[2] for link in links])
    fields = list(data)
    declared = _structure(file, about)
    ordinary = declared.get("parts") == []
    part = None if ordinary else _pick(file, options.part_column, vocabulary.PART, data)
    parts = data.pop(part) if part else None
    name = OWN_NAME if OWN_NAME in data else vocabulary.find(vocabulary.NAME, data)
    keys: Column = _cells([{"id": node[0]} for node in nodes]).get("id", column([]))
    vertices = Labels(keys, parts, names=data.pop(name) if name else None)
    ends = _cells([{"0": link[0], "1": link[1]} for link in links])
    sides = [Labels(ends.get(end, column([]))) for end in "01"]
    if any("" in labels.ids.to_pylist() for labels in (vertices, *sides)):
        raise located_error(file, "a vertex, or the end of an edge, has no id")
    if OWN_ID in data and parts is not None:
        vertices.ids = data.pop(OWN_ID)
        row = {key: index for index, key in enumerate(keys.to_pylist())}
        for side in sides:
            if lacking := [key for key in side.ids.to_pylist() if key not in row]:
                raise located_error(
                    file, f"an edge names {quoted(lacking[0])}, which is not a vertex"
                )
            rows = np.array([row[key] for key in side.ids.to_pylist()], np.int64)
            side.ids, side.parts = vertices.ids.take(rows), parts.take(rows)
    vertices.data = data

    weight = _pick(file, options.weight_column, vocabulary.WEIGHT, edge_data)
    weights = _numbers(edge_data[weight]) if weight else None
    if weight and weights is not None:
        del edge_data[weight]
    if relation := _pick(file, options.relation_column, vocabulary.RELATION[:-2], edge_data):
        edge_data["relation"] = edge_data.pop(relation)
    origin = f", with parts from the attribute {quoted(part)}" if part else ""
    return Fragment(
        file,
        f"{kind} of {counted(len(nodes), 'vertex', 'vertices')} and "
        f"{counted(len(links), 'edge')}{origin}",
        [vertices],
        [Edges(sides[0], sides[1], weights, edge_data)],
        roster=True,
        ordinary=ordinary,
        parts=declared.get("parts", ()) if part == "part" else (),
        ignored=declared.get("ignored", ()),
        unordered=unordered,
        fields=fields,
    )


def with_sides(nodes: Nodes, links: Links) -> Links:
    """Undirected edges, with the earlier node first if that gives two sides, or as written."""

    def two_sided(edges: Links) -> bool:
        return {edge[0] for edge in edges}.isdisjoint(edge[1] for edge in edges)

    place = {key: index for index, key in enumerate(nodes)}
    turned = [(u, v, about) if place[u] < place[v] else (v, u, about) for u, v, about in links]
    return turned if two_sided(turned) else links


def check_ends(file: str, nodes: Nodes, links: Links) -> None:
    for end in (end for link in links for end in link[:2] if end not in nodes):
        cause = f"names {quoted(end)}, which is not a vertex" if end else "lacks an end"
        raise located_error(file, f"an edge {cause}")


def by_label(nodes: Nodes, links: Links, attribute: str) -> tuple[Nodes, Links]:
    """Where keys are only serial numbers, labels make better ids, if each node has its own."""
    labels = {key: _text(about.get(attribute)) for key, about in nodes.items()}
    if "" in labels.values() or len(set(labels.values())) < len(labels):
        return nodes, links
    for about in nodes.values():
        del about[attribute]
    return (
        {labels[key]: about for key, about in nodes.items()},
        [(labels[u], labels[v], about) for u, v, about in links],
    )


def only_first(file: str, count: int) -> Doubt:
    return doubt(
        f"it holds {count:,} graphs, and only the first was read; save another in a file of its "
        "own to read that.",
        file=file,
    )


def _structure(file: str, about: Attributes) -> dict[str, Any]:
    if STRUCTURE not in about:
        return {}
    try:
        given = json.loads(about[STRUCTURE])
        return {
            "parts": [str(name) for name in given["parts"]],
            "ignored": [(str(first), str(second)) for first, second in given["ignored"]],
        }
    except (ValueError, TypeError, KeyError):
        raise located_error(file, f"its attribute {STRUCTURE} is damaged; delete it") from None


def _numbers(cells: Column) -> np.ndarray[Any, Any] | None:
    try:
        return np.array(
            [float(cell) for cell in pc.if_else(missing(cells), "nan", cells).to_pylist()]
        )
    except ValueError:
        return None


def networkx_fragment(
    file: str, kind: str, network: nx.Graph[Any], options: ReadOptions
) -> Fragment:
    return attributed_fragment(
        file,
        kind,
        network.nodes(data=True),
        network.edges(data=True),
        network.graph,
        options,
        unordered=not network.is_directed(),
    )


def to_networkx(graph: Graph) -> nx.Graph[str]:
    """A networkx graph whose nodes are the ids, with the attributes `part` and `name`.

    Where two parts use one id, the nodes are PART:ID and the attribute `kpx_id` holds the id.
    """
    import networkx as nx  # noqa: PLC0415

    ignored = [[graph.parts[p], graph.parts[q]] for p, q in graph.ignored]
    network: nx.Graph[str] = nx.Graph()
    network.graph[STRUCTURE] = json.dumps({"parts": graph.parts, "ignored": ignored})
    for vertex, key in enumerate(graph.keys):
        about = {
            field: values[vertex] for field, values in graph.vertex_data.items() if values[vertex]
        }
        about["name"] = graph.names[vertex]
        if graph.parts:
            about["part"] = graph.parts[graph.part_of[vertex]]
        if graph.keys is not graph.ids:
            about[OWN_ID] = graph.ids[vertex]
        network.add_nodes_from([(key, about)])
    fields = list(graph.edge_data)
    columns = [graph.keys[ends] for ends in graph.edges] + [
        graph.edge_data[f].tolist() for f in fields
    ]
    network.add_edges_from(
        (
            low,
            high,
            {
                f: value
                for f, value in zip(fields, values, strict=True)
                if value != "" and not pd.isna(value)
            },
        )
        for low, high, *values in zip(*columns, strict=True)
    )
    return network


def for_cytoscape(graph: Graph) -> nx.Graph[str]:
    """As `to_networkx`, with names under `label`: Cytoscape writes `name` over a node's id."""
    network = to_networkx(graph)
    taken = vocabulary.find(("name", "label"), graph.vertex_data)
    for _, about in network.nodes(data=True):
        about[OWN_NAME if taken else "label"] = about.pop("name")
    return network
