"""Exact k-partite cliques. Only the names in `__all__` are public."""

from kpcore.recipes.catalogue import generate
from kpcore.cliques import Cliques
from kpcore.errors import InputError
from kpcore.formats.attributed import from_networkx, to_networkx
from kpcore.formats.writing import write
from kpcore.graph import Graph
from kpcore.inputs import read
from kpcore.samples import sample
from kpcore.search import find
from kpcore.verifier import verify

__all__ = [
    "Cliques",
    "Graph",
    "InputError",
    "find",
    "from_networkx",
    "generate",
    "read",
    "sample",
    "to_networkx",
    "verify",
    "write",
]
