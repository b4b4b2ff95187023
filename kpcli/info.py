"""`kpx info`"""

import json
from typing import Annotated

import typer

from kpcli.inputs import Inputs, Reading, reads_a_graph
from kpcore.model.errors import counted
from kpcore.model.shape import pair_densities


@reads_a_graph
def info(
    inputs: Inputs,
    reading: Reading,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Say how the input was read, and what is in it."""
    graph = reading.quiet_graph(inputs)
    if as_json:
        facts = {
            "parts": graph.part_sizes,
            "vertices": graph.vertex_count,
            "edges": graph.edge_count,
            "notes": graph.notes,
        }
        typer.echo(json.dumps(facts))
        return
    typer.echo(graph.summary())
    for part, size in graph.part_sizes.items():
        typer.echo(f"  {part}: {counted(size, 'vertex', 'vertices')}")
    pairs = pair_densities(graph)
    for pair in pairs if len(pairs) <= 45 else ():
        about = (
            "ignored"
            if pair.ignored
            else f"{counted(pair.edges, 'edge')}, density {pair.density:.3g}"
        )
        typer.echo(f"  {pair.first} - {pair.second}: {about}")
    for note in graph.notes:
        typer.echo(note)
