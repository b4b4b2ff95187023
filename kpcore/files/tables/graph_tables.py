"""A graph as tables: one that holds everything, or a node table and an edge table."""

import csv
import io
from typing import BinaryIO

import numpy as np
import pandas as pd

from kpcore.model.arrays import Array, texts
from kpcore.model.graph import Graph


def _described(graph: Graph, vertices: Array) -> dict[str, Array]:
    columns = {"id": graph.ids, "type": texts(graph.blocks)[graph.part_of]}
    if (graph.names != graph.ids).any():
        columns["name"] = graph.names
    for key, values in graph.vertex_data.items():
        columns[f"{key} (attribute)" if key.casefold() in ("id", "type", "name") else key] = values
    return {key: values[vertices] for key, values in columns.items()}


def whole_table(graph: Graph) -> pd.DataFrame:
    """A row an edge with x_id, x_type, y_id, y_type; then a row for each vertex with no edge."""
    sides = [
        {f"{side}_{key}": values for key, values in _described(graph, vertices).items()}
        for side, vertices in zip(
            "xyx", (*graph.edges, np.flatnonzero(graph.degrees == 0)), strict=True
        )
    ]
    edges = pd.DataFrame({**sides[0], **sides[1], **graph.edge_data})
    return pd.concat([edges, pd.DataFrame(sides[2])]) if len(sides[2]["x_id"]) else edges


def node_table(graph: Graph) -> pd.DataFrame:
    return pd.DataFrame(_described(graph, np.arange(graph.vertex_count))).rename(
        columns={"type": "part"}
    )


def edge_table(graph: Graph) -> pd.DataFrame:
    columns = {}
    for side, vertices in zip(("source", "target"), graph.edges, strict=True):
        columns[side] = graph.ids[vertices]
        if graph.keys is not graph.ids:
            columns[f"{side}_type"] = texts(graph.parts)[graph.part_of[vertices]]
    return pd.DataFrame({**columns, **graph.edge_data})


def write_delimited(table: pd.DataFrame, file: BinaryIO, separator: str) -> None:
    # Unquoted, a row that starts with # or % would be a comment to the reader.
    risky = len(table) and table.iloc[:, 0].astype(str).str.contains(r"^\s*[#%]").any()
    text = io.TextIOWrapper(file, encoding="utf-8", newline="")
    quoting = csv.QUOTE_ALL if risky else csv.QUOTE_MINIMAL
    table.to_csv(text, sep=separator, index=False, lineterminator="\n", quoting=quoting)  # type: ignore[call-overload]
    text.detach()
