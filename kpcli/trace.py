"""`kpx trace`"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

import kpcore
from kpcli import query
from kpcli.console import STOPPED_EARLY, cancel_on_interrupt, progress_display, say
from kpcli.inputs import Inputs, Output, Reading, reads_a_graph
from kpcore.files.raw.whole_file import suffix_of, whole_file
from kpcore.model.errors import InputError, counted
from kpcore.model.query import Query
from kpcore.output.player.bundle import check_trace_path
from kpcore.output.player.duel import duel_page
from kpcore.output.player.slides import slide, slides_page, step_range
from kpcore.search.algorithm_list import algorithm_named
from kpcore.search.neighbourhood import DEFAULT_SIZE
from kpcore.search.trace import DEFAULT_STEPS
from kpcore.search.tracing.events import Trace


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
    step: Annotated[
        str | None,
        typer.Option(metavar="N[-M]", help="Write one step as .svg, or several as .html pages."),
    ] = None,
    against: Annotated[
        str | None, typer.Option(metavar="NAME", help="A second algorithm, in one .html player.")
    ] = None,
) -> None:
    """Record a search, as .json or as a stand-alone .html player."""
    _check_output(output, step, against)
    graph = reading.graph(inputs)
    queries = [asked]
    if against:
        queries.append(replace(asked, algorithm=algorithm_named(against).name))
    with cancel_on_interrupt() as cancel, progress_display(shares_terminal=False) as progress:
        traces = [
            kpcore.trace(
                graph,
                **vars(each),
                max_steps=max_steps,
                around=around,
                around_size=around_size,
                timeout=timeout,
                progress=progress,
                cancel=cancel,
            )
            for each in queries
        ]
    first = traces[0]
    if first.cliques.stopped in ("cancelled", "timeout"):  # a long trace takes seconds to write
        say(f"Stopped. Writing the {counted(len(first), 'step')} so far.")
    _write(traces, output, step)
    for note in dict.fromkeys(note for each in traces for note in each.notes):
        say(note)
    for each in traces:
        which = f"{each.title}, " * bool(against) + f"step {step} of " * bool(step)
        say(f"Wrote {output}: {which}{counted(len(each), 'step')}, {each.cliques.summary()}.")
    if not all(each.complete for each in traces):
        raise typer.Exit(STOPPED_EARLY)


def _check_output(output: Path, step: str | None, against: str | None) -> None:
    ending = suffix_of(output)
    if step and against:
        raise InputError("--step draws one algorithm; drop --against.")
    if (step or against) and ending not in (".html", ".htm", *[".svg"] * bool(step)):
        raise InputError(f"{output} should end in {'.svg or ' * bool(step)}.html.")
    if ending == ".svg" and not (step or "").isdecimal():
        raise InputError("An .svg file holds one step; give --step N, or write .html pages.")
    if not step:
        check_trace_path(output)


def _write(traces: list[Trace], output: Path, step: str | None) -> None:
    if step:
        steps = step_range(traces[0], step)
        single = suffix_of(output) == ".svg"
        content = slide(traces[0], steps[0]).svg() if single else slides_page(traces[0], steps)
    elif len(traces) > 1:
        content = duel_page(*traces)
    else:
        kpcore.save_trace(traces[0], output)
        return
    with whole_file(output) as file:
        file.write(content.encode())
