"""From a graph to a file."""

import io
import os

from kpcore.files.formats.graph_formats import WRITERS, Writer
from kpcore.files.raw.whole_file import suffix_of, whole_file
from kpcore.files.tables import graph_tables
from kpcore.model.errors import InputError, choose, listed, quoted
from kpcore.model.graph import Graph

PathLike = str | os.PathLike[str]


def writer_for(path: PathLike, stated: str | None = None) -> Writer:
    by_name = {writer.name: writer for writer in WRITERS} | {"dimacs": WRITERS[-1]}
    if stated:
        return by_name[choose(stated, by_name, "graph format")]
    for writer in WRITERS:
        if suffix_of(path) in writer.suffixes:
            return writer
    endings = listed((writer.suffixes[0] for writer in WRITERS), "or")
    raise InputError(
        f"{quoted(os.fspath(path))} does not say which format to write; end it in {endings}."
    )


def graph_bytes(graph: Graph, format: str) -> bytes:
    file = io.BytesIO()
    writer_for("", format).write(graph, file)
    return file.getvalue()


def write_graph(
    graph: Graph, path: PathLike, *, format: str | None = None, nodes: PathLike | None = None
) -> None:
    """Write a graph in the format that `format` or the file's ending names; .gz compresses.

    With `nodes`, `path` gets a plain edge table and `nodes` its node table.
    """
    writer = writer_for(path, format)
    if nodes is None:
        with whole_file(path) as file:
            writer.write(graph, file)
        return
    separators = {"tsv": "\t", "csv": ","}
    node_format = writer_for(nodes, format).name
    if not {writer.name, node_format} <= separators.keys() or os.fspath(nodes) == os.fspath(path):
        raise InputError("A node table and an edge table are two different .tsv or .csv files.")
    with whole_file(nodes) as node_file, whole_file(path) as edge_file:
        graph_tables.write_delimited(
            graph_tables.node_table(graph), node_file, separators[node_format]
        )
        graph_tables.write_delimited(
            graph_tables.edge_table(graph), edge_file, separators[writer.name]
        )
