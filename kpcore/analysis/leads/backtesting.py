"""Hide a tenth of the edges, and see how many of the first hundred leads they are."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from kpcore.analysis.leads.blend import POOL, TENTHS, learn, ranked
from kpcore.analysis.leads.signs import Setting, Signs, hiding
from kpcore.model.arrays import Array, pair_keys
from kpcore.model.errors import InputError, counted
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick, stretch

FIRST = 100
RANKINGS = ("leads", "plain paths", "degree")
_CLEARLY = 1.0  # standard errors, taking the hits to be Poisson counts


def backtest_frame(
    graph: Graph, between: str | Sequence[str], seed: int, splits: int, tick: Tick
) -> pd.DataFrame:
    setting = Setting(graph, between)
    count = setting.edges.nnz
    if count < TENTHS:
        raise InputError(
            f"A backtest hides a tenth of the edges between two parts, and these have only {count}."
        )
    hidden, hits = round(count / TENTHS), []
    for index in range(splits):
        places = np.random.default_rng(seed + index).choice(count, hidden, replace=False)
        hits.append(_hits(setting, places, stretch(tick, index / splits, (index + 1) / splits)))
    means = np.mean(hits, axis=0)
    frame = pd.DataFrame({"ranking": RANKINGS, "hits": means, "of": FIRST, "hidden": hidden})
    lead, _, degree = means.tolist()
    better = lead - degree > _CLEARLY * ((lead + degree) / splits) ** 0.5
    frame.attrs = {"better": better, "verdict": _verdict(lead, degree, better, hidden, splits)}
    return frame


def _hits(setting: Setting, places: Array, tick: Tick) -> list[int]:
    left, hidden = hiding(setting.edges, places)
    blend = learn(setting, left, stretch(tick, 0, 0.6))
    signs = setting.signs(left)
    pool = signs.strongest(POOL, stretch(tick, 0.6, 1))
    firsts = [pool.keys[ranked(pool, each)[0][:FIRST]] for each in (blend, None)]
    return [int(np.isin(keys, hidden).sum()) for keys in (*firsts, _by_degree(signs))]


def _by_degree(signs: Signs) -> Array:
    """The missing edges with the largest products of degrees."""
    down, across = signs.row_degrees[0], signs.column_degrees[0]
    columns = np.argsort(-across, kind="stable")
    keys, products = np.empty(0, np.int64), np.empty(0, np.int64)
    for row in np.argsort(-down, kind="stable").tolist():
        if len(keys) == FIRST and down[row] * across[columns[0]] <= products[-1]:
            break
        known = np.diff(np.searchsorted(signs.known, pair_keys(np.array([row, row + 1]), 0)))[0]
        reach = columns[: known + FIRST]
        reach = reach[~signs.is_known(pair_keys(row, reach))]
        keys = np.append(keys, pair_keys(row, reach))
        products = np.append(products, down[row] * across[reach])
        best = np.argsort(-products, kind="stable")[:FIRST]
        keys, products = keys[best], products[best]
    return keys


def _verdict(leads: float, degree: float, clear: bool, hidden: int, splits: int) -> str:
    mean = f", on average over {splits} tries" * (splits > 1)
    words = (
        f"With a tenth of these edges hidden ({counted(hidden, 'edge')}), the first {FIRST} leads "
        f"held {round(leads, 1):g} of them{mean}. Ranking by degree alone held {round(degree, 1):g}"
    )
    if clear:
        return f"{words}."
    better = "not clearly better" if leads > degree else "no better"
    return f"{words}, so on this graph leads are {better} than picking the best-connected pairs."
