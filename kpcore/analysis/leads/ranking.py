"""The leads between two parts, best first."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from kpcore.analysis.leads.blend import POOL, learn, ranked
from kpcore.analysis.leads.reasons import Reasons
from kpcore.analysis.leads.signs import Setting, two_parts
from kpcore.model.arrays import Array, pairs_of
from kpcore.model.cliques import unclashing
from kpcore.model.errors import InputError, quoted
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick, stretch


class Ranker:
    """Learns once, and then answers for the whole graph or for any vertices."""

    def __init__(self, graph: Graph, between: str | Sequence[str], tick: Tick = bool) -> None:
        self.graph, self.parts = graph, two_parts(graph, between)
        self._setting = setting = Setting(graph, between)
        self._blend = learn(setting, setting.edges, tick)
        self._signs = setting.signs(setting.edges)
        self.reason = Reasons(graph, setting.usable)

    @property
    def method(self) -> str:
        if self._blend:
            return "a blend of paths, likeness and cliques, with weights fitted to this graph"
        if self._setting.edges.nnz:
            return "plain paths of three steps, since a fitted blend did no better on this graph"
        return "their shared neighbours, since no edge joins these parts to learn from"

    def best(self, top: int, chosen: Sequence[int] = (), tick: Tick = bool) -> tuple[Array, Array]:
        """A row of two vertices for each lead, in the order of `parts`, and the scores."""
        graph, (p, q) = self.graph, self._setting.parts
        if chosen:
            at = np.unique(chosen)
            pool = self._signs.around(
                *(at[graph.part_of[at] == r] - graph.starts[r] for r in (p, q))
            )
        else:
            pool = self._signs.strongest(max(POOL, top), tick)
        order, scores = ranked(pool, self._blend)
        if not self._setting.edges.nnz:
            scores = pool.signs[order].sum(axis=1).astype(float)
        ends = np.stack(pairs_of(pool.keys[order[:top]]), axis=1) + graph.starts[[p, q]]
        return ends if (p, q) == self.parts else ends[:, ::-1], scores[:top]

    def frame(self, ends: Array, scores: Array) -> pd.DataFrame:
        graph, titles = self.graph, [self.graph.parts[part] for part in self.parts]
        columns: dict[str, object] = dict(zip(titles, graph.ids[ends.T], strict=True))
        others = {
            f"{titles[0]}_name": graph.names[ends[:, 0]],
            f"{titles[1]}_name": graph.names[ends[:, 1]],
            "score": scores.round(6),
            "reason": np.array([self.reason(u, v).words for u, v in ends.tolist()], object),
        }
        for title, values in others.items():
            columns[unclashing(title, columns)] = values
        frame = pd.DataFrame(columns)
        frame.attrs["method"] = self.method
        return frame


def chosen_vertices(graph: Graph, parts: tuple[int, int], labels: Sequence[str]) -> list[int]:
    vertices = [graph.vertex(label) for label in labels]
    for label, vertex in zip(labels, vertices, strict=True):
        if (part := graph.part_of[vertex]) not in parts:
            first, second = (graph.parts[each] for each in parts)
            raise InputError(
                f"{quoted(label)} is in {graph.parts[part]}; leads between {first} and {second} "
                "can contain only those."
            )
    return vertices


def lead_frame(
    graph: Graph, between: str | Sequence[str], labels: Sequence[str], top: int, tick: Tick
) -> pd.DataFrame:
    chosen = chosen_vertices(graph, two_parts(graph, between), labels)
    ranker = Ranker(graph, between, stretch(tick, 0, 0.6))
    return ranker.frame(*ranker.best(top, chosen, stretch(tick, 0.6, 1)))
