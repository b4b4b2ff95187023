"""`kpx find`"""

import functools
import json
from threading import Event
from typing import Annotated, Any

import typer

from kpcli.console import STOPPED_EARLY, cancel_on_interrupt
from kpcli.evidence import Matching, hub_remarks, matches_a_list
from kpcli.inputs import Inputs, Reading, reads_a_graph
from kpcli.query import asks_a_query
from kpcli.results import Destination, writes_results
from kpcli.searching import Search, Seed, Shuffles, conclude, runs_a_search
from kpcore.analysis.hubs import HubWatch
from kpcore.analysis.modules import chance_sentence
from kpcore.analysis.surprise import MEANING, MostSurprising
from kpcore.model.cliques import Cliques, no_cliques
from kpcore.model.errors import InputError, choose, listed
from kpcore.model.graph import Graph
from kpcore.model.query import MAXIMA, Query
from kpcore.model.values import whole
from kpcore.output.exports.clique_formats import write_all
from kpcore.output.exports.details import Details


@reads_a_graph
@matches_a_list
@runs_a_search
@writes_results
@asks_a_query
def find(
    inputs: Inputs,
    reading: Reading,
    asked: Query,
    search: Search,
    destination: Destination,
    matching: Matching,
    count: Annotated[
        bool, typer.Option("--count", help="Keep no cliques; print their numbers as JSON.")
    ] = False,
    sort: Annotated[
        str | None, typer.Option(metavar="surprise", help="The most surprising first.")
    ] = None,
    top: Annotated[
        int | None, typer.Option(metavar="N", help="Only the N most surprising are held.")
    ] = None,
    shuffles: Shuffles = None,
    seed: Seed = 0,
) -> None:
    """List, rank or count cliques."""
    ranked = top is not None or (sort is not None and bool(choose(sort, ["surprise"], "order")))
    modes = {
        "--count": count,
        "--sort": ranked,
        "--shuffles": shuffles is not None,
        "--match": matching.entries is not None,
    }
    if len(given := [flag for flag, chosen in modes.items() if chosen]) > 1:
        raise InputError(f"{listed(given)} write different things; give one of them.")
    if not count:
        destination.check(table=modes["--shuffles"] or modes["--match"])
    top = whole(top, "top", 1) or None
    graph = reading.graph(inputs)
    with cancel_on_interrupt() as cancel:
        if count:
            with destination.opened() as file:
                found = search.run(graph, asked, cancel, count=True)
                file.write(f"{json.dumps(_counts(found))}\n".encode())
            conclude(found)
        elif ranked:
            _rank(graph, asked, search, destination, cancel, top)
        elif shuffles is not None:
            _shuffle(search.run(graph, asked, cancel), search, destination, cancel, shuffles, seed)
        elif matching.entries is not None:
            found = search.run(graph, asked, cancel)
            matching.write(found, destination)
            conclude(found)
        else:
            _stream(graph, asked, search, destination, cancel)


def _stream(
    graph: Graph, asked: Query, search: Search, destination: Destination, cancel: Event
) -> None:
    hubs = HubWatch(graph, asked)
    with destination.opened() as file:
        # Made on first use, so that a refused query prints no header.
        sink = functools.cache(
            lambda: destination.sink_type(file, no_cliques(graph, asked), destination.names)
        )

        def take(batch: Cliques) -> None:
            sink().add(batch)
            hubs.add(batch)

        found = search.run(graph, asked, cancel, stream=take, on_screen=destination.on_screen)
        sink().end(found)
    conclude(found, *hub_remarks(graph, hubs))


def _rank(
    graph: Graph,
    asked: Query,
    search: Search,
    destination: Destination,
    cancel: Event,
    top: int | None,
) -> None:
    with destination.opened() as file:
        ranking = MostSurprising(no_cliques(graph, asked), top)
        if top:
            found = search.run(graph, asked, cancel, stream=ranking.add)
        else:  # all are held, so the budget of memory applies
            ranking.add(found := search.run(graph, asked, cancel))
        best, scores = ranking.best()
        summary = f"The {len(best):,} most surprising of {found.summary()}"
        details = Details(columns={"surprise": scores}, summary=summary)
        best = found.holding(best.members, best.sizes)
        write_all(file, destination.sink_type, best, destination.names, details)
    hubs = HubWatch(graph, asked, "most surprising").add(best)
    verdict = f"{chance_sentence(ranking.beyond_chance, found)}. {MEANING}"
    conclude(found, verdict, *hub_remarks(graph, hubs))


def _shuffle(
    found: Cliques,
    search: Search,
    destination: Destination,
    cancel: Event,
    shuffles: int,
    seed: int,
) -> None:
    if not found.complete:
        conclude(found, "The shuffle test needs a complete search.")
    test = search.shuffle(found, shuffles, seed, cancel)
    destination.write_table(test.to_frame(), [f"Shuffle test, seed {seed}", f"{test.summary()}."])
    conclude(found, f"{test.summary()}.")
    if not test.complete:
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
