"""The check that needs no formula: the same search on graphs with the same degrees."""

from __future__ import annotations

from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass, replace
from threading import Event

import numpy as np
import pandas as pd

from kpcore.analysis.shuffling import shuffled
from kpcore.analysis.surprise import BEYOND_CHANCE, Scorer, scorer_of
from kpcore.model.arrays import Array
from kpcore.model.attended import attended
from kpcore.model.cliques import Cliques
from kpcore.model.errors import InputError, counted
from kpcore.model.limits import MAX_THREADS
from kpcore.model.progress import Tick
from kpcore.model.values import whole
from kpcore.search.background import POLL_SECONDS
from kpcore.search.controls import Controls
from kpcore.search.find import answer, usable_cores

MEASURES = ("best surprise", "beyond chance", "most edges", "most vertices", "cliques")
MOST_SHUFFLES = 100_000


class _Tally:
    def __init__(self, scorer: Scorer) -> None:
        self._scorer = scorer
        self.values = np.array([-np.inf, 0, 0, 0, 0])

    def add(self, batch: Cliques) -> None:
        scores = self._scorer(batch)
        best, beyond, edges, vertices, count = self.values
        self.values[:] = (
            scores.max(initial=best),
            beyond + np.count_nonzero(scores >= BEYOND_CHANCE),
            max(edges, batch.edge_counts.max(initial=0)),
            max(vertices, batch.largest),
            count + len(batch),
        )


@dataclass(frozen=True, eq=False, repr=False)
class ShuffleTest:
    real: pd.Series[float]  # by measure
    shuffled: pd.DataFrame  # a row for each shuffled graph; with no clique, its best is −inf
    seed: int
    complete: bool

    def __repr__(self) -> str:
        return f"<ShuffleTest: {self.summary()}>"

    def to_frame(self) -> pd.DataFrame:
        """A row for each measure. p is (1 + the shuffles that reach the real value) / (1 + all)."""
        reached = (self.shuffled >= self.real).sum()
        finite = self.shuffled.replace(-np.inf, np.nan)
        frame = pd.DataFrame(
            {
                "real": self.real,
                "shuffled_mean": finite.mean(),
                "shuffled_max": finite.max(),
                "reached": reached,
                "shuffles": len(self.shuffled),
                "p": (1 + reached) / (1 + len(self.shuffled)),
            }
        )
        frame.attrs["complete"] = self.complete
        return frame.rename_axis("measure").reset_index()

    def summary(self) -> str:
        best = self.to_frame().iloc[0]
        graphs = counted(len(self.shuffled), "shuffled graph")
        return (
            f"{best['reached'] or 'None'} of {graphs} had a clique as surprising as the best real "
            f"one, at {best['real']:.2f} (p = {best['p']:.2g})"
            + " (partial: the test was stopped)"
            * (not self.complete)
        )


@attended("Searching shuffled graphs")
def shuffle_test(
    found: Cliques,
    shuffles: int = 100,
    seed: int = 0,
    *,
    threads: int | None = None,
    progress: Tick = bool,
    cancel: Event | None = None,
) -> ShuffleTest:
    """Repeat a search on graphs whose edges are swapped so that every degree is kept.

    A seed gives the same result on any number of threads. Setting `cancel` returns the shuffles
    that were finished in a row, with `complete` false.
    """
    shuffles, seed = whole(shuffles, "shuffles", 1, 100), whole(seed, "seed", 0)
    if shuffles > MOST_SHUFFLES:
        raise InputError(f"There can be at most {MOST_SHUFFLES:,} shuffles.")
    found.check_kept()
    if not found.complete or not len(found):
        raise InputError(
            "The shuffle test needs a complete search that found something, and this gave "
            f"{found.summary()}."
        )
    scorer, halt = scorer_of(found.graph), Event()
    query = replace(found.query, algorithm="engine", limit=None)

    def check(_share: float) -> None:
        if halt.is_set():
            raise CancelledError

    def one(index: int) -> _Tally:
        check(0)
        graph, tally = (
            shuffled(found.graph, np.random.default_rng([seed, index]), check),
            _Tally(scorer),
        )
        if not answer(graph, query, Controls(stream=tally.add, cancel=halt)).complete:
            raise CancelledError
        return tally

    real = _Tally(scorer)
    rows: list[Array] = []
    real.add(found)
    workers = min(whole(threads, "threads", 1, usable_cores()), MAX_THREADS)
    with ThreadPoolExecutor(workers, "kpx-shuffle") as pool, suppress(CancelledError):
        try:
            for future in [pool.submit(one, index) for index in range(shuffles)]:
                while True:
                    progress(len(rows) / shuffles)
                    if cancel and cancel.is_set():
                        raise CancelledError
                    if wait([future], POLL_SECONDS).done:
                        break
                rows.append(future.result().values)
        finally:
            halt.set()
    table = pd.DataFrame(np.reshape(rows, (-1, len(MEASURES))), columns=MEASURES)
    return ShuffleTest(pd.Series(real.values, MEASURES), table, seed, len(rows) == shuffles)
