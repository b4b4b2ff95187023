"""`kpx convert`, and the writing that `generate` and `build` share with it."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from kpcli.console import say
from kpcli.inputs import Inputs, Output, Reading, reads_a_graph
from kpcore.files.formats.graph_formats import WRITERS
from kpcore.files.writing import write_graph, writer_for
from kpcore.model.graph import Graph

GraphFormat = Annotated[
    str | None,
    typer.Option(metavar="NAME", help=f"One of {', '.join(writer.name for writer in WRITERS)}."),
]
NodeTable = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Write a node table here, and a plain edge table to -o."),
]


def save(make: Callable[[], Graph], output: Path, format: str | None, nodes: Path | None) -> None:
    writer_for(output, format)  # refuse a bad ending before the work
    graph = make()
    write_graph(graph, output, format=format, nodes=nodes)
    say(f"Wrote {output}{f' and {nodes}' if nodes else ''}: {graph.summary()}.")


@reads_a_graph
def convert(
    inputs: Inputs,
    reading: Reading,
    output: Output,
    format: GraphFormat = None,
    nodes: NodeTable = None,
) -> None:
    """Write a graph in another format."""
    save(lambda: reading.graph(inputs), output, format, nodes)
