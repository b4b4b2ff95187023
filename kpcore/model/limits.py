"""How large an input may be. Anything larger is refused before the work starts."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from kpcore.model.errors import InputError

MAX_VERTICES = 10_000_000
MAX_EDGES = 100_000_000
MAX_PARTS = 256
MAX_FILE_BYTES = 2**31 - 2**20  # packed or unpacked
MAX_NESTING = 100
MAX_COLUMNS = 100_000
MAX_THREADS = 512
DEFAULT_MEMORY_MIB = 1024  # for the stored cliques of one search


_in_force: ContextVar[tuple[int, int] | None] = ContextVar("limits", default=None)


@contextmanager
def smaller_limits(vertices: int, edges: int) -> Iterator[None]:
    token = _in_force.set((vertices, edges))
    try:
        yield
    finally:
        _in_force.reset(token)


def check_size(
    vertices: int = 0, edges: float = 0, parts: int = 0, what: str = "The graph"
) -> None:
    most_vertices, most_edges = _in_force.get() or (MAX_VERTICES, MAX_EDGES)
    for amount, most, noun in (
        (parts, MAX_PARTS, "parts"),
        (vertices, most_vertices, "vertices"),
        (edges, most_edges, "edges"),
    ):
        if amount > most:
            raise InputError(f"{what} would have {int(amount):,} {noun}; the limit is {most:,}.")
