"""What every clique format provides."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import BinaryIO

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.cliques import STOP_REASONS, Cliques, unclashing
from kpcore.model.errors import InputError
from kpcore.output.exports.details import Details


class Sink(ABC):
    """Takes batches as a search finds them, then the finished result.

    `about` gives the graph and the query. If it is already known to be partial, formats with
    rows say so in each.
    """

    most: int | None = None  # how many cliques the format can hold
    title = "This format"

    def __init__(
        self, file: BinaryIO, about: Cliques, names: bool = False, details: Details | None = None
    ) -> None:
        self.file, self.graph, self.empty = file, about.graph, about[:0]
        self.labels = (about.graph.names if names else about.graph.ids).tolist()
        self.remarks = (
            {"result": f"partial: {STOP_REASONS[about.stopped]}"} if about.stopped else {}
        )
        self.details = details or Details()
        self.written = 0
        self.begin()

    def add(self, cliques: Cliques) -> None:
        if self.most is not None and self.written + len(cliques) > self.most:
            raise InputError(
                f"{self.title} holds at most {self.most:,} {self.details.noun}s; narrow the query, "
                "set a limit, or write TSV or Parquet."
            )
        for _, batch in cliques.batches():
            self.write(batch)
            self.written += len(batch)

    def numbers(self, batch: Cliques) -> Array:
        own = self.facts(batch).get(self._title(self.details.noun))
        return np.arange(self.written + 1, self.written + len(batch) + 1) if own is None else own

    def facts(self, batch: Cliques) -> dict[str, Array]:
        return self._cut(self.details.columns, batch)

    def columns(self, batch: Cliques) -> dict[str, Array]:
        """All that goes before the members."""
        facts, sizes = self.facts(batch), batch.size_columns()
        own = {title: values for title, values in facts.items() if title not in sizes}
        return own | {title: facts.get(title, values) for title, values in sizes.items()}

    def notes(self, batch: Cliques) -> dict[str, Array]:
        return self._cut(self.details.notes, batch)

    def summary(self, result: Cliques) -> str:
        return self.details.summary or result.summary()

    def _cut(self, columns: Mapping[str, Array], batch: Cliques) -> dict[str, Array]:
        rows = slice(self.written, self.written + len(batch))
        return {self._title(title): values[rows] for title, values in columns.items()}

    def _title(self, title: str) -> str:
        return unclashing(title, self.graph.blocks)

    @abstractmethod
    def begin(self) -> None: ...

    @abstractmethod
    def write(self, batch: Cliques) -> None: ...

    def end(self, result: Cliques) -> None:  # noqa: B027 - most formats have no ending
        """Called once, with the search's final summary."""
