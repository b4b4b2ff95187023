"""`kpx modules`"""

from typing import Annotated

import typer

import kpcore
from kpcli.console import cancel_on_interrupt, share_display
from kpcli.evidence import Matching, hub_remarks, matches_a_list
from kpcli.inputs import Inputs, Reading, reads_a_graph
from kpcli.query import asks_a_query
from kpcli.results import Destination, writes_results
from kpcli.searching import Search, conclude, runs_a_search
from kpcore.analysis.modules import DENSITY, MODULES_ARE, checked_density
from kpcore.model.query import Query
from kpcore.output.exports.clique_formats import write_all
from kpcore.output.exports.details import module_details

Density = Annotated[
    float, typer.Option(metavar="D", help="The least share of its edges that a module has.")
]


@reads_a_graph
@matches_a_list
@runs_a_search
@writes_results
@asks_a_query
def modules(
    inputs: Inputs,
    reading: Reading,
    asked: Query,
    search: Search,
    destination: Destination,
    matching: Matching,
    density: Density = DENSITY,
) -> None:
    """Gather the cliques that are beyond chance into dense groups."""
    checked_density(density)
    destination.check(table=matching.entries is not None)
    graph = reading.graph(inputs)
    with cancel_on_interrupt() as cancel:
        found = search.run(graph, asked, cancel)
    with share_display("Gathering modules") as show:
        themes = kpcore.modules(found, density, progress=show)
    if matching.entries is not None:
        matching.write(themes, destination)
    else:
        with destination.opened() as file:
            details = module_details(themes)
            write_all(file, destination.sink_type, themes.groups, destination.names, details)
    verdict = f"{themes.headline()} {MODULES_ARE}" if themes else themes.headline()
    conclude(found, verdict, *hub_remarks(graph, themes.hubs()))
