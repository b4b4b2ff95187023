"""Exact k-partite cliques. Only the names in `__all__` are public."""

from kpcore.files.formats.attributed import to_networkx
from kpcore.files.writing import write
from kpcore.inputs.builders.builder_list import build
from kpcore.inputs.from_networkx import from_networkx
from kpcore.inputs.generators.generator_list import generate
from kpcore.inputs.read import read
from kpcore.inputs.samples.sample_list import sample
from kpcore.model.cliques import Cliques
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph
from kpcore.model.verifier import verify
from kpcore.output.player.bundle import save_trace
from kpcore.output.saved_trace import load_trace
from kpcore.search.find import find
from kpcore.search.trace import trace
from kpcore.search.tracing.events import Trace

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
