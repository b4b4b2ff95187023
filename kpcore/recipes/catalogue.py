"""The generators by name, for Python, the command line, the Graph page and links."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from kpcore.controls import Tick
from kpcore.errors import InputError, choose, listed
from kpcore.formats.doubts import notes_on_spellings
from kpcore.formats.options import PER_FILE, read_options
from kpcore.formats.reading import Input, check_file_names, load
from kpcore.graph import Graph
from kpcore.origin import Origin
from kpcore.recipes import generators
from kpcore.recipes.correlation import correlation_graph
from kpcore.recipes.records import records_graph
from kpcore.recipes.sets import sets_graph


@dataclass(frozen=True)
class Recipe:
    name: str
    description: str
    make: Callable[..., Graph]

    @property
    def options(self) -> list[str]:
        return [
            name
            for name in inspect.signature(self.make).parameters
            if name not in ("sources", "options", "progress")
        ]

    def check(self, given: Mapping[str, Any]) -> None:
        for name in given.keys() - set(self.options):
            raise InputError(
                f"The kind {self.name} has no option {name}; it takes {listed(self.options)}."
            )
        for name, parameter in inspect.signature(self.make).parameters.items():
            if parameter.default is parameter.empty and name in self.options and name not in given:
                raise InputError(f"The kind {self.name} needs the option {name} (--{name}).")


GENERATORS = {
    recipe.name: recipe
    for recipe in (
        Recipe(
            "random",
            "Each possible edge is there by chance; cliques can be planted.",
            generators.random_graph,
        ),
        Recipe("complete", "Every edge between different parts.", generators.complete_graph),
        Recipe(
            "extremal",
            "Phillips's graphs with about as many maximal cliques as is possible.",
            generators.extremal_graph,
        ),
        Recipe(
            "sat", "A one-in-three SAT formula as a maximum clique problem.", generators.sat_graph
        ),
        Recipe(
            "assignment",
            "BitCLQ's multidimensional assignment instances.",
            generators.assignment_graph,
        ),
    )
}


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
    sources = [load(file) for file in files]
    check_file_names(sources, reading)
    if "progress" in inspect.signature(recipe.make).parameters:
        own["progress"] = progress
    graph = recipe.make(sources, reading, **own)
    return replace(graph, notes=(*graph.notes, *notes_on_spellings(graph)))


def generate(kind: str, **options: Any) -> Graph:
    """A generated graph: "random", "complete", "extremal", "sat" or "assignment".

    >>> generate("random", sizes=[20, 20, 20], density=0.3, seed=1).part_sizes
    {'A': 20, 'B': 20, 'C': 20}
    """
    recipe = GENERATORS[choose(kind, GENERATORS, "kind of generated graph")]
    # Any kind takes a seed, though some leave nothing to chance.
    used = {
        name: value for name, value in options.items() if name != "seed" or name in recipe.options
    }
    recipe.check(used)
    settings = ", ".join(f"{name} {value}" for name, value in used.items() if str(value) != "[]")
    return replace(
        recipe.make(**used),
        notes=(f"Generated: {recipe.name}" + (f", {settings}." if used else "."),),
    )


def generated_origin(kind: str, options: dict[str, Any]) -> Origin:
    shape = "/".join(map(str, options["sizes"][:6])) if "sizes" in options else ""
    return Origin(
        f"{'SAT' if kind == 'sat' else kind.title()} graph {shape}".strip(),
        "generate",
        kind,
        options=options,
    )
