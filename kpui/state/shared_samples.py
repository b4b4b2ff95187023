"""The sample graphs, loaded once for all visitors."""

from __future__ import annotations

from kpcore.inputs.samples.sample_list import SAMPLES, sample
from kpcore.model.graph import Graph
from kpcore.model.origin import Origin
from kpcore.model.progress import Tick

_samples: dict[str, Graph] = {}


def sample_graph(name: str, progress: Tick = bool) -> tuple[Graph, Origin]:
    """Graphs are immutable, so all visitors can share the samples."""
    if name not in _samples:
        _samples[name] = sample(name, progress=progress)
    return _samples[name], Origin(SAMPLES[name].title, "sample", name)
