"""A paper's finding, in a form that runs can bear out or not."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

Row = Mapping[str, Any]  # of `run_experiment`
Pair = tuple[Row, Row]  # the leader's run and its rival's, on one graph
RATE = "cliques a second"
_NOISE = 1.1  # timings closer than this decide nothing


@dataclass(frozen=True)
class Claim:
    words: str
    leader: str
    rival: str
    measure: str = "seconds"  # or "vertices removed" or RATE, of which more is better
    lead: float = 1  # how many times better the leader must be; 0.5 lets it be twice as bad
    exceptions: int = 0  # settings in which the paper itself found otherwise
    if_not: str = ""  # a likely reason, should the runs differ

    def lead_in(self, pairs: Sequence[Pair]) -> tuple[float, float]:
        """The least and the most that the lead can be. They differ after a time-out."""
        leader, rival = (self._total(runs) for runs in zip(*pairs, strict=True))
        over, under = (rival, leader) if self.measure == "seconds" else (leader, rival)
        if not over[1] and not under[1]:
            return 0, math.inf
        return _ratio(over[0], under[1]), _ratio(over[1], under[0])

    def holds_in(self, pairs: Sequence[Pair]) -> bool | None:
        """None if these runs cannot tell."""
        least, most = self.lead_in(pairs)
        margin = 1 if self.measure == "vertices removed" else _NOISE
        if least > self.lead * margin:
            return True
        return False if most <= self.lead / margin else None

    def _total(self, runs: Sequence[Row]) -> tuple[float, float]:
        if self.measure == RATE:
            # The limit is on the clock, so a busy machine gives runs unequal processor time.
            rate = sum(_ratio(run["cliques"], run["seconds"]) for run in runs)
            return rate, rate
        total = sum(run[self.measure] for run in runs)
        return total, total if finished(runs) else math.inf


def finished(runs: Sequence[Row]) -> bool:
    return all(run["outcome"] == "finished" for run in runs)


def _ratio(over: float, under: float) -> float:
    return over / under if under else math.inf if over else 0
