"""What was done with a result after the search: each step in words, and as a command."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from kpcore.analysis.against_shuffles import ShuffleTest
from kpcore.analysis.modules import DENSITY, Modules
from kpcore.model.errors import counted, listed
from kpcore.model.set_intersection import elements_part


@dataclass(frozen=True)
class Step:
    words: str
    command: str
    output: str
    options: Mapping[str, Any] = field(default_factory=dict)  # beside those of the query


def surprise_step(themes: Modules) -> Step:
    graph = themes.found.graph
    source = "Saracco et al. 2015" if graph.parts else "Park and Newman 2004"
    elements = elements_part(graph)
    only = (
        ""
        if elements is None
        else f"; only edges at {graph.parts[elements]} count, as the rest follow from them"
    )
    return Step(
        f"Each clique's surprise is −log10 of its probability under the configuration model "
        f"({source}), corrected for all sets of every shape{only}. From 1.301, a family-wise "
        f"level of 5%, it was called beyond chance: {themes.beyond_chance:,} were.",
        "find",
        "cliques.tsv",
        {"sort": "surprise"},
    )


def modules_step(themes: Modules) -> Step:
    return Step(
        f"These were gathered into {counted(len(themes), 'module')} by a greedy heuristic, which "
        f"grows the most surprising clique left by vertices with at least {themes.density:.0%} of "
        "the edges that they need.",
        "modules",
        "modules.tsv",
        _density(themes),
    )


def shuffle_step(test: ShuffleTest) -> Step:
    return Step(
        "The search was repeated on graphs with the same degrees (Curveball, Strona et al. 2014; "
        f"seed {test.seed}). {test.summary()}.",
        "find",
        "shuffles.tsv",
        {"shuffles": len(test.shuffled), "seed": test.seed},
    )


def leads_step(parts: Sequence[str], method: str, containing: Sequence[str], top: int) -> Step:
    return Step(
        f"Missing edges between {listed(parts)} were ranked, as hypotheses, by {method}.",
        "leads",
        "leads.tsv",
        {"between": parts, "containing": containing, "top": top},
    )


def backtest_step(parts: Sequence[str], frame: pd.DataFrame, splits: int) -> Step:
    options = {"between": parts, "backtest": True, "splits": splits}
    return Step(frame.attrs["verdict"], "leads", "backtest.tsv", options)


def match_step(themes: Modules, file: str, part: str | None) -> Step:
    return Step(
        f"Overlaps with {file} were given hypergeometric p-values, with their part of the graph as "
        "the background, and adjusted by the method of Benjamini and Hochberg.",
        "modules" if themes else "find",
        "hits.tsv",
        {"match": file, "match_part": part} | (_density(themes) if themes else {}),
    )


def _density(themes: Modules) -> dict[str, Any]:
    return {} if themes.density == DENSITY else {"density": themes.density}


def first_steps(themes: Modules) -> list[Step]:
    return [surprise_step(themes), *[modules_step(themes)] * bool(themes)]
