"""A report's leads, with the backtest that says how far to trust them."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from kpcore.analysis.leads.public import affordable_splits, backtest, leads, likeliest_pair
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick, stretch
from kpcore.output.steps import Step, backtest_step, leads_step

SHOWN = 20


@dataclass(frozen=True, eq=False)
class LeadSection:
    parts: tuple[int, int]
    best: pd.DataFrame
    backtest: pd.DataFrame | None  # None: too few edges to hide any
    steps: Sequence[Step]


def lead_parts(graph: Graph, between: str | None = None) -> tuple[int, int] | None:
    """Those named, or else the likeliest. None if the graph has no two parts to join."""
    if between is not None:
        from kpcore.analysis.leads.signs import two_parts  # noqa: PLC0415 - loads scipy

        return two_parts(graph, between)
    if len(graph.parts) < 2:
        return None
    pair = likeliest_pair(graph)
    return pair if all(graph.part_sizes[graph.parts[part]] for part in pair) else None


def lead_section(graph: Graph, pair: tuple[int, int], tick: Tick = bool) -> LeadSection:
    parts = [graph.parts[part] for part in pair]
    best = leads(graph, parts, top=SHOWN, progress=stretch(tick, 0, 0.5))
    steps, tested = [leads_step(parts, best.attrs["method"], (), SHOWN)], None
    if splits := affordable_splits(graph.pair_edges[min(pair), max(pair)]):
        tested = backtest(graph, parts, splits=splits, progress=stretch(tick, 0.5, 1))
        steps.append(backtest_step(parts, tested, splits))
    return LeadSection(pair, best, tested, steps)
