"""How long work tells its progress."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from kpcore.model.errors import counted


@dataclass(frozen=True)
class Progress:
    stage: str  # "compiling", "reducing", "connecting" or "searching"
    count: int = 0
    fraction: float = 0.0  # an estimate: branches differ in size
    seconds: float = 0.0

    def describe(self) -> str:
        if self.stage == "compiling":
            return (
                "Preparing the compiled engine for this search. The first time, that takes about "
                "half a minute"
            )
        if self.stage == "connecting":
            return "Waiting for the cluster"
        if self.stage == "reducing":
            return "Removing vertices and edges that are in no answer"
        return f"{counted(self.count, 'clique')} after {self.seconds:.0f} s"


Tick = Callable[[float], object]  # told the share done; may raise to stop the work


def stretch(tick: Tick, start: float, end: float) -> Tick:
    """For a step that takes the whole work from one share to another."""
    return lambda share: tick(start + share * (end - start))
