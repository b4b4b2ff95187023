"""`kpx trace`"""

from typing import Annotated

import typer

import kpcore
from kpcli import query
from kpcli.console import STOPPED_EARLY, cancel_on_interrupt, progress_display, say
from kpcli.inputs import Inputs, Output, Reading, reads_a_graph
from kpcore.model.errors import counted
from kpcore.model.query import Query
from kpcore.output.player.bundle import check_trace_path
from kpcore.search.neighbourhood import DEFAULT_SIZE
from kpcore.search.trace import DEFAULT_STEPS


@reads_a_graph
@query.asks_a_query
def trace(
    inputs: Inputs,
    reading: Reading,
    asked: Query,
    output: Output,
    timeout: query.Timeout = None,
    max_steps: Annotated[
        int, typer.Option(metavar="N", help="Stop recording after N steps.")
    ] = DEFAULT_STEPS,
    around: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="Trace only near this vertex. Repeatable."),
    ] = None,
    around_size: Annotated[
        int, typer.Option(metavar="N", help="How many vertices --around keeps.")
    ] = DEFAULT_SIZE,
) -> None:
    """Record a search, as .json or as a stand-alone .html player."""
    check_trace_path(output)
    graph = reading.graph(inputs)
    with cancel_on_interrupt() as cancel, progress_display(shares_terminal=False) as progress:
        recorded = kpcore.trace(
            graph,
            **vars(asked),
            max_steps=max_steps,
            around=around,
            around_size=around_size,
            timeout=timeout,
            progress=progress,
            cancel=cancel,
        )
    if recorded.cliques.stopped in ("cancelled", "timeout"):  # a long trace takes seconds to write
        say(f"Stopped. Writing the {counted(len(recorded), 'step')} so far.")
    kpcore.save_trace(recorded, output)
    for note in recorded.notes:
        say(note)
    say(f"Wrote {output}: {counted(len(recorded), 'step')}, {recorded.cliques.summary()}.")
    if not recorded.complete:
        raise typer.Exit(STOPPED_EARLY)
