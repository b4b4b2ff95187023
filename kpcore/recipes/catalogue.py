"""The generators by name, for Python, the command line, the Graph page and links."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from kpcore.recipes import generators
from kpcore.errors import InputError, choose, listed
from kpcore.graph import Graph


@dataclass(frozen=True)
class Recipe:
    name: str
    description: str
    make: Callable[..., Graph]

    @property
    def options(self) -> list[str]:
        return list(inspect.signature(self.make).parameters)

    def check(self, given: Mapping[str, Any]) -> None:
        for name in given.keys() - {*self.options, "seed"}:
            raise InputError(
                f"The kind {self.name} has no option {name}; it takes {listed(self.options)}."
            )
        for name, parameter in inspect.signature(self.make).parameters.items():
            if parameter.default is parameter.empty and name not in given:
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


def generate(kind: str, **options: Any) -> Graph:
    """A generated graph: "random", "complete", "extremal", "sat" or "assignment".

    >>> generate("random", sizes=[20, 20, 20], density=0.3, seed=1).part_sizes
    {'A': 20, 'B': 20, 'C': 20}
    """
    recipe = GENERATORS[choose(kind, GENERATORS, "kind of generated graph")]
    recipe.check(options)
    used = {name: value for name, value in options.items() if name in recipe.options}
    settings = ", ".join(f"{name} {value}" for name, value in used.items())
    return replace(
        recipe.make(**used),
        notes=(f"Generated: {recipe.name}" + (f", {settings}." if used else "."),),
    )
