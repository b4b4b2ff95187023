"""Cliques as one network, for Cytoscape."""

import json
from collections import defaultdict

import numpy as np

from kpcore.files.formats.graphml import network_for
from kpcore.model.cliques import Cliques
from kpcore.output.exports.sink import Sink


class GraphMl(Sink):
    """The vertices and edges that lie in some clique. Each vertex lists its cliques by number."""

    most = 100_000

    def begin(self) -> None:
        self._holders: dict[int, set[int]] = defaultdict(set)
        self._facts: list[dict[str, object]] = []

    def write(self, batch: Cliques) -> None:
        for vertex, number in zip(
            batch.members.tolist(),
            np.repeat(self.numbers(batch), batch.sizes).tolist(),
            strict=True,
        ):
            self._holders[vertex].add(number)
        facts = {title: values.tolist() for title, values in self.facts(batch).items()}
        self._facts += [
            dict(zip(facts, row, strict=True)) for row in zip(*facts.values(), strict=True)
        ]

    def end(self, result: Cliques) -> None:
        import networkx as nx  # noqa: PLC0415

        vertices, noun = sorted(self._holders), self.details.noun
        inner = self.graph.subgraph(vertices)
        network = network_for(inner)
        holders = dict(zip(inner.keys, (self._holders[vertex] for vertex in vertices), strict=True))
        for key, numbers in holders.items():
            network.nodes[key][f"{noun}s"] = " ".join(map(str, sorted(numbers)))
            network.nodes[key][f"{noun}_count"] = len(numbers)
        network.remove_edges_from(
            [(u, v) for u, v in network.edges if holders[u].isdisjoint(holders[v])]
        )
        network.graph["result"] = self.summary(result)
        if self._facts:
            network.graph[f"{noun}s"] = json.dumps(self._facts)
        if self.details.method:
            network.graph["method"] = json.dumps(" ".join(self.details.method))[1:-1]
        nx.write_graphml_xml(network, self.file)
