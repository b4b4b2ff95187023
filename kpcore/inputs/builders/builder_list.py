"""`build`, and the builders by name, for Python, the command line and the Graph page."""

import inspect
from dataclasses import replace
from typing import Any

from kpcore.files.joining.slips import notes_on_spellings
from kpcore.files.options import PER_FILE, read_options
from kpcore.files.raw.archives import passed_to_members, unpacked
from kpcore.files.reading import Input, check_file_names, load
from kpcore.inputs.builders.correlation import correlation_graph
from kpcore.inputs.builders.records import records_graph
from kpcore.inputs.builders.sets import sets_graph
from kpcore.inputs.recipe import Recipe
from kpcore.model.attended import attended
from kpcore.model.errors import InputError, choose
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick

BUILDERS = {
    recipe.name: recipe
    for recipe in (
        Recipe(
            "sets",
            "Gene sets (GMT files or term-gene tables), joined where they overlap.",
            sets_graph,
        ),
        Recipe(
            "records",
            "A part for each column of a table; values that share rows are joined.",
            records_graph,
        ),
        Recipe(
            "correlation",
            "Rows of an expression table or GEO SOFT file, joined if correlated.",
            correlation_graph,
        ),
    )
}


@attended("Building the graph")
def build(kind: str, *files: Input, progress: Tick = bool, **options: Any) -> Graph:
    """A graph built from files: "sets", "records" or "correlation".

    The keywords are the options of `kpx build`, such as `min_rows=5` or `threshold=0.9`.
    A long build tells `progress` the share that is done.
    """
    recipe = BUILDERS[choose(kind, BUILDERS, "kind of built graph")]
    if not files:
        raise InputError("Give at least one file to build from.")
    reading = read_options(**{name: value for name, value in options.items() if name in PER_FILE})
    own = {name: value for name, value in options.items() if name not in PER_FILE}
    recipe.check(own)
    sources = unpacked(load(files))
    reading = passed_to_members(reading, sources)
    check_file_names(sources, reading)
    if "progress" in inspect.signature(recipe.make).parameters:
        own["progress"] = progress
    graph = recipe.make(sources, reading, **own)
    return replace(graph, notes=(*graph.notes, *notes_on_spellings(graph)))
