"""The list of algorithms that menus, `--help`, the comparison and the tests all read."""

import importlib
import pkgutil

from kpcore.model.errors import InputError, choose, listed
from kpcore.model.graph import Graph
from kpcore.model.query import GOALS, Query
from kpcore.search import textbook
from kpcore.search.declaration import ORDINARY, PARTITE, Algorithm

ENGINE = Algorithm(
    "engine",
    "Engine",
    "Compiled bitset kernels with reductions, on every core. Use it for real work.",
    "This project",
    tuple(GOALS),
    (PARTITE, ORDINARY),
    subspace=True,
    rank=0,
)


def _declared() -> list[Algorithm]:
    """Every Algorithm that a file in textbook/ defines."""
    modules = pkgutil.iter_modules(textbook.__path__, f"{textbook.__name__}.")
    values = (
        value for module in modules for value in vars(importlib.import_module(module.name)).values()
    )
    return sorted(
        {value for value in values if isinstance(value, Algorithm)}, key=lambda each: each.rank
    )


ALGORITHMS = {algorithm.name: algorithm for algorithm in (ENGINE, *_declared())}


def algorithm_named(name: str) -> Algorithm:
    return ALGORITHMS[choose(name, ALGORITHMS, "algorithm")]


def fitting(graph: Graph, query: Query) -> list[Algorithm]:
    return [algorithm for algorithm in ALGORITHMS.values() if not algorithm.misfit(graph, query)]


def check_fit(algorithm: Algorithm, graph: Graph, query: Query, structure: bool = True) -> None:
    if why := algorithm.misfit(graph, query, structure):
        others = listed((other.name for other in fitting(graph, query)), "or")
        raise InputError(f"{algorithm.name} {why}; use {others}.")
