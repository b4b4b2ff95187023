"""`generate`, and the generators by name, for every menu, command and link."""

from dataclasses import replace
from typing import Any

from kpcore.inputs.generators import paper_graphs
from kpcore.inputs.recipe import Recipe
from kpcore.model.errors import choose
from kpcore.model.graph import Graph
from kpcore.model.origin import Origin

GENERATORS = {
    recipe.name: recipe
    for recipe in (
        Recipe(
            "random",
            "Each possible edge is there by chance; cliques can be planted.",
            paper_graphs.random_graph,
        ),
        Recipe("complete", "Every edge between different parts.", paper_graphs.complete_graph),
        Recipe(
            "extremal",
            "Phillips's graphs with about as many maximal cliques as is possible.",
            paper_graphs.extremal_graph,
        ),
        Recipe(
            "sat", "A one-in-three SAT formula as a maximum clique problem.", paper_graphs.sat_graph
        ),
        Recipe(
            "assignment",
            "BitCLQ's multidimensional assignment instances.",
            paper_graphs.assignment_graph,
        ),
    )
}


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
