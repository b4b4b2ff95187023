"""`leads` and `backtest`. The rest of this folder loads scipy, so it waits for a call."""

from collections.abc import Iterable, Sequence

import pandas as pd

from kpcore.model.attended import attended
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick
from kpcore.model.values import labels, whole

TOP = 100
CAUTION = "Each lead is a hypothesis, and no finding: it needs evidence of its own."


@attended("Ranking missing edges")
def leads(
    graph: Graph,
    between: str | Sequence[str],
    *,
    containing: str | Iterable[str] | None = None,
    top: int = TOP,
    progress: Tick = bool,
) -> pd.DataFrame:
    """Missing edges between two parts that the rest of the graph suggests. Each is a hypothesis.

    Best first, with the ids under each part's name, their names, a score that only orders them,
    and the reason. `containing` keeps those at any of these vertices.
    """
    from kpcore.analysis.leads.ranking import lead_frame  # noqa: PLC0415

    return lead_frame(graph, between, labels(containing), whole(top, "top", 1, TOP), progress)


@attended("Hiding edges and finding them again")
def backtest(
    graph: Graph,
    between: str | Sequence[str],
    *,
    seed: int = 0,
    splits: int = 1,
    progress: Tick = bool,
) -> pd.DataFrame:
    """Hide a tenth of the edges between two parts, and count them among the first hundred leads.

    There is a row for the leads, for plain paths and for the product of the degrees, with the mean
    `hits` over `splits` seeds. `attrs["verdict"]` says it in words.
    """
    from kpcore.analysis.leads.backtesting import backtest_frame  # noqa: PLC0415

    return backtest_frame(
        graph, between, whole(seed, "seed", 0), whole(splits, "splits", 1, 1), progress
    )


def likeliest_pair(graph: Graph) -> tuple[int, int]:
    """Drugs and diseases if the graph has them, and else the first two parts with edges."""

    def is_therapy(pair: tuple[int, int]) -> bool:
        names = " ".join(graph.parts[part].casefold() for part in pair)
        return "disease" in names and any(w in names for w in ("drug", "compound", "chemical"))

    return max(graph.pair_edges, key=lambda pair: (is_therapy(pair), graph.pair_edges[pair] > 0))


def affordable_splits(edges: int) -> int:
    """Several where one is noisy and quick, and none where there is next to nothing to hide."""
    return 0 if edges < 50 else 5 if edges < 3000 else 1
