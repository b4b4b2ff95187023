"""Exact k-partite cliques. Only the names in `__all__` are public."""

from kpcore.cliques import Cliques
from kpcore.errors import InputError
from kpcore.formats.attributed import from_networkx, to_networkx
from kpcore.formats.writing import write
from kpcore.graph import Graph
from kpcore.inputs import read
from kpcore.recipes.catalogue import build, generate
from kpcore.record import trace
from kpcore.samples import sample
from kpcore.search import find
from kpcore.tracing.events import Trace
from kpcore.tracing.player import save_trace
from kpcore.tracing.saved import load_trace
from kpcore.verifier import verify

__all__ = [
    "Cliques",
    "Graph",
    "InputError",
    "Trace",
    "build",
    "find",
    "from_networkx",
    "generate",
    "load_trace",
    "read",
    "sample",
    "save_trace",
    "to_networkx",
    "trace",
    "verify",
    "write",
]
