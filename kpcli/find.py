"""`kpx find`"""

import functools
import json
import sys
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated, Any

import typer

import kpcore
from kpcli import query
from kpcli.console import STOPPED_EARLY, cancel_on_interrupt, progress_display, say
from kpcli.inputs import Inputs, Reading, reads_a_graph
from kpcore.analysis.why_empty import why_empty
from kpcore.files.raw.whole_file import check_not_held, whole_file
from kpcore.model.cliques import Cliques, no_cliques
from kpcore.model.query import MAXIMA, Query
from kpcore.output.exports.clique_formats import SINKS, sink_for


@reads_a_graph
@query.asks_a_query
def find(
    inputs: Inputs,
    reading: Reading,
    asked: Query,
    timeout: query.Timeout = None,
    threads: Annotated[int | None, typer.Option(metavar="N", help="Default: every core.")] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    memory: Annotated[
        float | None, typer.Option(metavar="MIB", help="The budget for ties that must be held.")
    ] = None,
    count: Annotated[
        bool, typer.Option("--count", help="Keep no cliques; print their numbers as JSON.")
    ] = False,
    names: Annotated[bool, typer.Option("--names", help="Write names in place of ids.")] = False,
    format: Annotated[
        str | None, typer.Option(metavar="NAME", help=f"One of {', '.join(SINKS)}.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Its ending names the format."),
    ] = None,
) -> None:
    """List or count cliques."""
    sink_type = None if count else sink_for(format, output)
    if output:
        check_not_held(output)
    graph = reading.graph(inputs)
    if asked.algorithm == "engine":
        from kpcore.search.engine.kernels.jit import skip_blas  # noqa: PLC0415 - loads numba

        skip_blas()
    on_screen = output is None and not count and sys.stdout.isatty()
    with (
        cancel_on_interrupt() as cancel,
        whole_file(output) if output else nullcontext(sys.stdout.buffer) as file,
    ):
        # Made on first use, so that a refused query prints no header.
        sink = (
            functools.cache(lambda: sink_type(file, no_cliques(graph, asked), names))
            if sink_type
            else None
        )
        with progress_display(on_screen) as progress:
            found = kpcore.find(
                graph,
                **vars(asked),
                count=count,
                timeout=timeout,
                threads=threads,
                scheduler=scheduler,
                memory=memory,
                stream=(lambda batch: sink().add(batch)) if sink else None,
                progress=progress,
                cancel=cancel,
            )
        if sink:
            sink().end(found)
        else:
            file.write(f"{json.dumps(_counts(found))}\n".encode())
        file.flush()
    say(f"{found.summary()} in {found.search_seconds:.2f} s.")
    if found.complete and not found.count:
        say(why_empty(graph, asked))
    if not found.complete:
        raise typer.Exit(STOPPED_EARLY)


def _counts(found: Cliques) -> dict[str, Any]:
    counts = {
        "count": found.count,
        "complete": found.complete,
        "largest": found.largest,
        "by_size": found.by_size,
        "search_seconds": round(found.search_seconds, 6),
    }
    if found.query.goal in MAXIMA:
        counts["essential"] = list(found.essential or ())
    return counts
