"""Exact k-partite cliques. Only the names in `__all__` are public."""

from kpcore.analysis.against_shuffles import shuffle_test
from kpcore.analysis.leads.public import backtest, leads
from kpcore.analysis.matching import match
from kpcore.analysis.modules import modules
from kpcore.analysis.surprise import surprise
from kpcore.files.formats.attributed import to_networkx
from kpcore.inputs.builders.builder_list import build
from kpcore.inputs.from_networkx import from_networkx
from kpcore.inputs.generators.generator_list import generate
from kpcore.inputs.read import read
from kpcore.inputs.samples.sample_list import sample
from kpcore.model.cliques import Cliques
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph
from kpcore.model.verifier import verify
from kpcore.output import notebook as _notebook  # noqa: F401 - it fills in each _repr_html_
from kpcore.output.pictures.drawing import draw
from kpcore.output.player.bundle import save_trace
from kpcore.output.saved_trace import load_trace
from kpcore.output.saved_workspace import load_workspace
from kpcore.output.writing import write
from kpcore.search.checking import check
from kpcore.search.find import find
from kpcore.search.trace import trace
from kpcore.search.tracing.events import Trace

__all__ = [
    "Cliques",
    "Graph",
    "InputError",
    "Trace",
    "backtest",
    "build",
    "check",
    "draw",
    "find",
    "from_networkx",
    "generate",
    "leads",
    "load_trace",
    "load_workspace",
    "match",
    "modules",
    "read",
    "sample",
    "save_trace",
    "shuffle_test",
    "surprise",
    "to_networkx",
    "trace",
    "verify",
    "write",
]
