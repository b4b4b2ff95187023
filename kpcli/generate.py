"""`kpx generate`"""

from typing import Annotated, Any

import typer

from kpcli.convert import GraphFormat, NodeTable, save
from kpcli.inputs import Output
from kpcore.inputs.generators import generator_list
from kpcore.inputs.generators.typed_options import densities, integers

_KINDS = " ".join(
    f"{recipe.name}: {recipe.description}" for recipe in generator_list.GENERATORS.values()
)


def generate(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=_KINDS)],
    output: Output,
    sizes: Annotated[
        str | None,
        typer.Option(
            metavar="N,N,...", help="random, complete: each part's size, or KxN for K parts of N."
        ),
    ] = None,
    density: Annotated[
        list[str] | None,
        typer.Option(
            metavar="[A,B=]P",
            help="random: one density, one for each pair (AB,AC,BC), or one pair's. Repeatable.",
        ),
    ] = None,
    plant: Annotated[
        list[str] | None,
        typer.Option(metavar="N,N,...", help="random: hide a clique of these sizes. Repeatable."),
    ] = None,
    k: Annotated[
        int | None, typer.Option("--k", "-k", help="extremal, sat: the number of parts.")
    ] = None,
    p: Annotated[
        int | None, typer.Option("--p", "-p", help="extremal: the size parameter.")
    ] = None,
    clauses: Annotated[
        str | None, typer.Option(metavar="TEXT", help='sat: such as "a b c; a b d".')
    ] = None,
    n: Annotated[
        int | None, typer.Option("--n", "-n", help="assignment: elements, and so parts.")
    ] = None,
    d: Annotated[int | None, typer.Option("--d", "-d", help="assignment: dimensions.")] = None,
    m: Annotated[
        int | None, typer.Option("--m", "-m", help="assignment: vertices kept in a part.")
    ] = None,
    seed: Annotated[int, typer.Option(help="The same seed gives the same graph.")] = 0,
    format: GraphFormat = None,
    nodes: NodeTable = None,
) -> None:
    """Generate a graph."""
    given: dict[str, Any] = {
        "k": k,
        "p": p,
        "clauses": clauses,
        "n": n,
        "d": d,
        "m": m,
        "seed": seed,
    }
    given["sizes"] = None if sizes is None else integers(sizes)
    given["density"] = density and densities(density)
    given["plant"] = plant and [integers(shape) for shape in plant]
    options = {name: value for name, value in given.items() if value is not None}
    save(lambda: generator_list.generate(kind, **options), output, format, nodes)
