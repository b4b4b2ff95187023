"""Every graph format, declared once. Menus, `--help` and the tests read these lists."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import BinaryIO

from kpcore.files.formats import (
    cx,
    dimacs,
    gexf,
    gml,
    gmt,
    graphml,
    json_graph,
    konect,
    matrix_market,
    pajek,
    sif,
    xgmml,
)
from kpcore.files.fragment import Fragment
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.tables import delimited, graph_tables, parquet, workbook
from kpcore.files.tables.grid import Grid
from kpcore.model.graph import Graph


@dataclass(frozen=True)
class Reader:
    name: str
    recognises: Callable[[Source], bool]
    read: Callable[[Source, ReadOptions], Fragment | list[Grid]]
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Writer:
    name: str
    suffixes: tuple[str, ...]
    write: Callable[[Graph, BinaryIO], None]


# The first that recognises a file reads it.
READERS = (
    Reader("xlsx", workbook.recognises, workbook.read),
    Reader("parquet", parquet.recognises, parquet.read),
    Reader("graphml", graphml.recognises, graphml.read),
    Reader("gexf", gexf.recognises, gexf.read),
    Reader("xgmml", xgmml.recognises, xgmml.read),
    Reader("cx", cx.recognises, cx.read, ("cx2",)),
    Reader("mtx", matrix_market.recognises, matrix_market.read),
    Reader("json", json_graph.recognises, json_graph.read, ("cytoscape",)),
    Reader("gml", gml.recognises, gml.read),
    Reader("pajek", pajek.recognises, pajek.read),
    Reader("dimacs", dimacs.recognises, dimacs.read, ("immce",)),
    Reader("konect", konect.recognises, konect.read),
    Reader("gmt", gmt.recognises, gmt.read),
    Reader("sif", sif.recognises, sif.read),
    Reader(
        "table",
        lambda _: True,
        lambda source, options: [delimited.read_grid(source, options)],
        ("csv", "tsv"),
    ),
)


def _delimited(separator: str) -> Callable[[Graph, BinaryIO], None]:
    return lambda graph, file: graph_tables.write_delimited(
        graph_tables.whole_table(graph), file, separator
    )


WRITERS = (
    Writer("tsv", (".tsv", ".tab"), _delimited("\t")),
    Writer("csv", (".csv",), _delimited(",")),
    Writer(
        "parquet",
        (".parquet",),
        lambda graph, file: parquet.write(graph_tables.whole_table(graph), file),
    ),
    Writer("graphml", (".graphml",), graphml.write),
    Writer("gexf", (".gexf",), gexf.write),
    Writer("gml", (".gml",), gml.write),
    Writer("json", (".json",), json_graph.write_node_link),
    Writer("cytoscape", (".cyjs",), json_graph.write_cytoscape),
    Writer("immce", (".txt", ".immce", ".clq", ".dimacs"), dimacs.write),  # DIMACS if no parts
)
