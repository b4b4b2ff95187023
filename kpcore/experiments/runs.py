"""One algorithm on one graph, measured."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from threading import Event

import numpy as np

from kpcore.model.cliques import Cliques
from kpcore.model.graph import Graph
from kpcore.model.progress import Progress
from kpcore.model.query import Query
from kpcore.search.controls import Controls
from kpcore.search.find import answer


@dataclass(frozen=True)
class Run:
    algorithm: str
    outcome: str  # "finished", "timed out" or "stopped"
    cliques: int
    seconds: float
    work: Mapping[str, int]
    fingerprint: int  # of the set of cliques, whatever their order

    def row(self) -> dict[str, object]:
        removed = sum(count for name, count in self.work.items() if name.startswith("removed"))
        counts = {"nodes": self.work.get("nodes", 0), **self.work, "vertices removed": removed}
        return {
            "algorithm": self.algorithm,
            "outcome": self.outcome,
            **counts,
            "cliques": self.cliques,
            "seconds": self.seconds,
        }


def measure(
    graph: Graph,
    query: Query,
    algorithm: str,
    timeout: float,
    stop: Callable[[Progress], bool] = lambda _: False,
    first_only: bool = False,
) -> Run:
    """On one thread. `first_only` ends the run at its first clique."""
    marks = np.random.default_rng(0).integers(0, 2**63, graph.vertex_count, np.uint64)
    fingerprint, cancel = 0, Event()

    def take(batch: Cliques) -> None:
        nonlocal fingerprint
        sums = np.add.reduceat(marks[batch.members], batch.offsets[:-1])
        fingerprint = (fingerprint + int((sums * (sums >> np.uint64(29))).sum())) % 2**64
        if first_only:
            cancel.set()

    def watch(progress: Progress) -> None:
        if stop(progress):
            cancel.set()

    asked = replace(query, algorithm=algorithm, limit=1 if first_only else None)
    # Processor time, because the page that shows the runs competes for the interpreter.
    started = time.thread_time()
    found = answer(
        graph,
        asked,
        Controls(timeout=timeout, stream=take, progress=watch, cancel=cancel, tier="compiled"),
    )
    seconds = time.thread_time() - started
    done = found.complete or (first_only and found.count > 0)
    outcome = "finished" if done else "timed out" if found.stopped == "timeout" else "stopped"
    return Run(
        algorithm,
        outcome,
        found.count,
        seconds,
        found.work,
        0 if first_only else fingerprint,
    )


def agree(runs: Sequence[Run]) -> bool | None:
    """Whether the finished runs found the same cliques; None if fewer than two finished."""
    answers = [(run.cliques, run.fingerprint) for run in runs if run.outcome == "finished"]
    return len(set(answers)) == 1 if len(answers) > 1 else None
