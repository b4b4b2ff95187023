"""What every clique format provides."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import BinaryIO

import numpy as np

from kpcore.files.fragment import Column
from kpcore.model.arrays import Array
from kpcore.model.cliques import STOP_REASONS, Cliques
from kpcore.model.errors import InputError

Extra = Mapping[str, Column]  # more columns of text, with a cell for each clique


class Sink(ABC):
    """Takes batches as a search finds them, then the finished result.

    `about` gives the graph and the query. If it is already known to be partial, formats with
    rows say so in each. Spreadsheet formats also write the `extra` columns.
    """

    most: int | None = None  # how many cliques the format can hold
    title = "This format"

    def __init__(
        self, file: BinaryIO, about: Cliques, names: bool = False, extra: Extra | None = None
    ) -> None:
        self.file, self.graph, self.empty = file, about.graph, about[:0]
        self.labels = (about.graph.names if names else about.graph.ids).tolist()
        self.remarks = (
            {"result": f"partial: {STOP_REASONS[about.stopped]}"} if about.stopped else {}
        )
        self.extra = extra or {}
        self.written = 0
        self.begin()

    def add(self, cliques: Cliques) -> None:
        if self.most is not None and self.written + len(cliques) > self.most:
            raise InputError(
                f"{self.title} holds at most {self.most:,} cliques; narrow the query, "
                "set a limit, or write TSV or Parquet."
            )
        for _, batch in cliques.batches():
            self.write(batch)
            self.written += len(batch)

    def numbers(self, batch: Cliques) -> Array:
        return np.arange(self.written + 1, self.written + len(batch) + 1)

    def extra_cells(self, batch: Cliques) -> list[Column]:
        return [cells[self.written : self.written + len(batch)] for cells in self.extra.values()]

    @abstractmethod
    def begin(self) -> None: ...

    @abstractmethod
    def write(self, batch: Cliques) -> None: ...

    def end(self, result: Cliques) -> None:  # noqa: B027 - most formats have no ending
        """Called once, with the search's final summary."""
