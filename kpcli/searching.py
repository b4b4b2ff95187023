"""Running a search, with the options that `find`, `modules` and `report` share."""

from collections.abc import Callable
from dataclasses import dataclass
from threading import Event
from typing import Annotated, Any

import typer

import kpcore
from kpcli.console import STOPPED_EARLY, progress_display, say, share_display
from kpcli.options import option, shared
from kpcore.analysis.against_shuffles import ShuffleTest
from kpcore.analysis.why_empty import why_empty
from kpcore.model.cliques import Cliques
from kpcore.model.graph import Graph
from kpcore.model.query import Query
from kpcore.search.engine import warmup

Shuffles = Annotated[
    int | None, typer.Option(metavar="N", help="Compare with N graphs of the same degrees.")
]
Seed = Annotated[int, typer.Option(metavar="S", help="Of the shuffles.")]
_OPTIONS = {
    "timeout": option(float, "--timeout", "SECONDS", "Stop the search after this long."),
    "threads": option(int, "--threads", "N", "Default: every core."),
    "scheduler": option(str, "--scheduler", "ADDRESS", "Run on this Dask cluster."),
    "memory": option(float, "--memory", "MIB", "The budget for cliques that must be held."),
}


@dataclass(frozen=True)
class Search:
    typed: dict[str, Any]

    def run(
        self,
        graph: Graph,
        asked: Query,
        cancel: Event,
        *,
        count: bool = False,
        stream: Callable[[Cliques], None] | None = None,
        on_screen: bool = False,
    ) -> Cliques:
        warmup.claim_process()
        with progress_display(on_screen) as progress:
            return kpcore.find(
                graph,
                **vars(asked),
                **self.typed,
                count=count,
                stream=stream,
                progress=progress,
                cancel=cancel,
            )

    def shuffle(self, found: Cliques, shuffles: int, seed: int, cancel: Event) -> ShuffleTest:
        with share_display("Searching shuffled graphs") as show:
            return kpcore.shuffle_test(
                found, shuffles, seed, threads=self.typed["threads"], progress=show, cancel=cancel
            )


def conclude(found: Cliques, *remarks: str) -> None:
    say(f"{found.summary()} in {found.search_seconds:.2f} s.")
    if found.complete and not found.count:
        say(why_empty(found.graph, found.query))
    for remark in remarks if found.count else ():
        say(remark)
    if not found.complete:
        raise typer.Exit(STOPPED_EARLY)


runs_a_search = shared("search", _OPTIONS, Search)
