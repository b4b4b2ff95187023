"""A graph as plain arrays in a zip archive: quick to load, exact, and free of pickle."""

import io
import json
import zipfile
import zlib
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from kpcore.model.arrays import Array, pair_keys, pairs_of, texts
from kpcore.model.graph import Graph, adjacency
from kpcore.model.limits import check_size

# What reading a damaged or foreign archive can raise.
DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    OSError,
    EOFError,
    ValueError,
    KeyError,
    TypeError,
    IndexError,
    AttributeError,
    RuntimeError,
    OverflowError,
)


def put_array(archive: zipfile.ZipFile, name: str, array: Array) -> None:
    with archive.open(f"{name}.npy", "w", force_zip64=True) as file:
        np.save(file, array, allow_pickle=False)


def get_array(archive: zipfile.ZipFile, name: str, kinds: str = "iu") -> Array:
    # Reading the bytes first checks them, and keeps a false shape from claiming memory.
    data = archive.read(f"{name}.npy")
    stream = io.BytesIO(data)
    np.lib.format.read_magic(stream)
    shape, _, kind = np.lib.format.read_array_header_1_0(stream)
    require(len(shape) == 1 and kind.kind in kinds)
    return np.frombuffer(data, kind, shape[0], stream.tell())


def require(condition: object) -> None:
    if not condition:
        raise ValueError("inconsistent archive")


def graph_outline(graph: Graph) -> dict[str, Any]:
    """All but the edges, as JSON can hold it."""
    return {
        "parts": graph.parts,
        "starts": graph.starts.tolist(),
        "ids": graph.ids.tolist(),
        "names": graph.names.tolist(),
        "ignored": graph.ignored,
        "vertex_data": {key: values.tolist() for key, values in graph.vertex_data.items()},
        "notes": graph.notes,
    }


def checked_graph(outline: dict[str, Any], low: Array, high: Array) -> Graph:
    """Raises one of DAMAGE unless this makes a sound graph: kernels do not check indices."""
    parts, starts = tuple(outline["parts"]), np.array(outline["starts"], np.int64)
    n = len(outline["ids"])
    check_size(n, len(low), len(parts))
    columns = [outline["ids"], outline["names"], *outline["vertex_data"].values()]
    require(all(len(values) == n for values in columns) and len(parts) != 1)
    require(
        all(
            isinstance(text, str)
            for values in (*columns, parts, outline["notes"])
            for text in values
        )
    )
    require(starts.shape == (max(len(parts), 1) + 1,) and starts[0] == 0 and starts[-1] == n)
    require(np.all(np.diff(starts) >= 0) and np.all((low >= 0) & (low < high) & (high < n)))
    require(np.all(np.diff(pair_keys(low, high)) > 0))
    ignored = tuple((int(p), int(q)) for p, q in outline["ignored"])
    require(all(0 <= p < q < len(parts) for p, q in ignored))
    graph = Graph(
        parts,
        starts,
        texts(outline["ids"]),
        texts(outline["names"]),
        *adjacency(n, low, high),
        ignored,
        {key: texts(values) for key, values in outline["vertex_data"].items()},
        notes=tuple(outline["notes"]),
    )
    require(not graph.free[graph.part_of[low], graph.part_of[high]].any())
    return graph


def put_graph(archive: zipfile.ZipFile, graph: Graph) -> None:
    labels: dict[str, list[str] | None] = {}
    for index, (key, values) in enumerate(graph.edge_data.items()):
        stored, distinct = (values, None) if key == "weight" else pd.factorize(values)
        labels[key] = None if distinct is None else list(distinct)
        put_array(archive, f"edge_data_{index}", stored)
    more = {"edge_data": labels, "former_elements": graph.former_elements}
    archive.writestr("graph.json", json.dumps(graph_outline(graph) | more))
    put_array(archive, "edge_low", graph.edges[0])
    put_array(archive, "edge_high", graph.edges[1])
    put_array(archive, "withheld", graph.withheld)


def get_graph(archive: zipfile.ZipFile) -> Graph:
    outline = json.loads(archive.read("graph.json"))
    graph = checked_graph(outline, get_array(archive, "edge_low"), get_array(archive, "edge_high"))
    edge_data = {}
    for index, (key, labels) in enumerate(outline["edge_data"].items()):
        stored = get_array(archive, f"edge_data_{index}", "f" if key == "weight" else "iu")
        require(len(stored) == graph.edge_count)
        edge_data[key] = (
            stored if key == "weight" else texts([str(label) for label in labels])[stored]
        )
    if "former_elements" not in outline:  # from a workspace of version 1
        return replace(graph, edge_data=edge_data)
    withheld, elements = get_array(archive, "withheld").astype(np.int64), outline["former_elements"]
    low, high = pairs_of(withheld)
    require(np.all((low >= 0) & (low < high) & (high < graph.vertex_count)))
    require(elements is None or (isinstance(elements, int) and 0 <= elements < len(graph.parts)))
    return replace(graph, edge_data=edge_data, withheld=withheld, former_elements=elements)
