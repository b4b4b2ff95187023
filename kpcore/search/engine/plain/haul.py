"""The cliques of a plain search, kept back until it is known to finish."""

import time
from array import array
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kpcore.model.arrays import Array
from kpcore.search.order import sorts_results


class TooLargeError(Exception):
    """The search is one for the kernels."""


class Allowance(NamedTuple):
    """Seconds of processor time, so that a busy machine sends no small search to the compiler."""

    at_first: float
    earned: float  # in step with the share done, so that a hopeless search ends early


class Haul:
    def __init__(self, limit: int | None, allowance: Allowance) -> None:
        self.members, self.sizes = array("i"), array("i")
        self.nodes = 0
        self._limit, self._earned = limit, allowance.earned
        self._deadline = time.thread_time() + allowance.at_first

    @property
    def past_limit(self) -> bool:
        return self._limit is not None and len(self.sizes) > self._limit

    def check(self, share: float) -> None:
        late = time.thread_time() > self._deadline + share * self._earned
        if late or not sorts_results(len(self.members)):
            raise TooLargeError

    def add(self, clique: Sequence[int]) -> None:
        self.members.extend(clique)
        self.sizes.append(len(clique))

    def add_rows(self, cliques: Array) -> None:
        if self._limit is not None:
            cliques = cliques[: self._limit + 1 - len(self.sizes)]
        self.members.frombytes(cliques.astype(np.intc).tobytes())
        self.sizes.extend(array("i", [cliques.shape[1]]) * len(cliques))

    def clear(self) -> None:
        del self.members[:], self.sizes[:]
