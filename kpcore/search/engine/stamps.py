"""Which kernel a search needs, and empty files that tell that numba's cache holds it.

Neither loads numba. A stamp is only a hint: a wrong or missing one costs time, not an answer.
"""

import hashlib
import os
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from kpcore.inputs.samples.cache import cache_folder
from kpcore.model.graph import Graph
from kpcore.model.query import Query

KERNELS = ("maximal", "bicliques", "one-per-part")
_SOURCES = Path(__file__).with_name("kernels")


def kernel_for(graph: Graph, query: Query) -> str:
    """Each is compiled when first needed. "maximal" serves all that the other two do not."""
    if query.goal == "one-per-part":
        return query.goal
    two_sided = len(graph.parts) == 2 and query.min_parts != 1 and not graph.ignored
    return "bicliques" if two_sided and query.goal == "maximal" else "maximal"


def is_stamped(kernel: str) -> bool:
    return any(os.path.exists(path) for path in _places(kernel))  # noqa: PTH110 - never raises


def stamp(kernel: str) -> None:
    for path in _places(kernel):
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch()
            return


def can_stamp(kernel: str) -> bool:
    """Whether a folder for the cache can be written."""
    for path in _places(kernel):
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            if os.access(path.parent, os.W_OK):
                return True
    return False


def _places(kernel: str) -> list[Path]:
    """In the order in which numba tries its own folders, so that emptying one takes the stamp."""
    numba = find_spec("numba")
    sources = [*sorted(_SOURCES.glob("*.py")), Path((numba and numba.origin) or __file__)]
    facts = [(str(path), path.stat().st_mtime_ns) for path in sources]
    setting = repr((facts, sys.version, os.environ.get("NUMBA_CPU_NAME")))
    name = f"compiled-{kernel}-{hashlib.sha256(setting.encode()).hexdigest()[:10]}"
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen, name)]
    return [_SOURCES / "__pycache__" / name, cache_folder() / name]
