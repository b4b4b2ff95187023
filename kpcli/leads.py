"""`kpx leads`"""

from typing import Annotated

import typer

import kpcore
from kpcli.console import say, share_display
from kpcli.inputs import Inputs, Reading, reads_a_graph
from kpcli.results import Destination, writes_results
from kpcore.analysis.leads.public import CAUTION, TOP
from kpcore.model.errors import InputError, counted


@reads_a_graph
@writes_results
def leads(
    inputs: Inputs,
    reading: Reading,
    destination: Destination,
    between: Annotated[
        str | None, typer.Option(metavar="A,B", help="The two parts, if the graph has more.")
    ] = None,
    containing: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="Only leads at this vertex (id or name). Repeatable."),
    ] = None,
    top: Annotated[int, typer.Option(metavar="N", help="How many leads.")] = TOP,
    backtest: Annotated[
        bool, typer.Option("--backtest", help="Instead, hide edges and see how many are found.")
    ] = False,
    splits: Annotated[int, typer.Option(metavar="N", help="Backtests to average.")] = 1,
    seed: Annotated[int, typer.Option(metavar="S", help="Of the backtest.")] = 0,
) -> None:
    """Rank the missing edges that the rest of the graph suggests."""
    destination.check(table=True)
    if backtest and containing:
        raise InputError("A backtest is over the whole graph; drop --containing.")
    graph = reading.graph(inputs)
    if between is None and len(graph.parts) > 2:
        raise InputError(f"Choose two of the parts {', '.join(graph.parts)} with --between A,B.")
    parts = graph.parts if between is None else between
    with share_display("Weighing the evidence") as show:
        if backtest:
            frame = kpcore.backtest(graph, parts, seed=seed, splits=splits, progress=show)
            about = [f"Backtest of leads, seed {seed}", frame.attrs["verdict"]]
        else:
            frame = kpcore.leads(graph, parts, containing=containing, top=top, progress=show)
            about = [
                counted(len(frame), "lead"),
                f"They are ranked by {frame.attrs['method']}. {CAUTION} To see how far they can "
                "be trusted on this graph, add --backtest.",
            ]
            if destination.names:
                frame = frame.iloc[:, 2:].set_axis([*frame.columns[:2], *frame.columns[4:]], axis=1)
    destination.write_table(frame, about)
    say(". ".join(about))
