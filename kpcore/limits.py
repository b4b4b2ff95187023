"""How large an input may be. Anything larger is refused before the work starts."""

from kpcore.errors import InputError

MAX_VERTICES = 10_000_000
MAX_EDGES = 100_000_000
MAX_PARTS = 256
MAX_FILE_BYTES = 2**31 - 2**20  # packed or unpacked
MAX_NESTING = 100
MAX_COLUMNS = 100_000
MAX_THREADS = 512
DEFAULT_MEMORY_MIB = 1024  # for the stored cliques of one search


def check_size(
    vertices: int = 0, edges: float = 0, parts: int = 0, what: str = "The graph"
) -> None:
    for amount, most, noun in (
        (parts, MAX_PARTS, "parts"),
        (vertices, MAX_VERTICES, "vertices"),
        (edges, MAX_EDGES, "edges"),
    ):
        if amount > most:
            raise InputError(f"{what} would have {int(amount):,} {noun}; the limit is {most:,}.")
