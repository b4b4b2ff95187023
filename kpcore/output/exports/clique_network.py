"""Cliques as one network, for Cytoscape."""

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

    def write(self, batch: Cliques) -> None:
        for vertex, number in zip(
            batch.members.tolist(),
            np.repeat(self.numbers(batch), batch.sizes).tolist(),
            strict=True,
        ):
            self._holders[vertex].add(number)

    def end(self, result: Cliques) -> None:
        import networkx as nx  # noqa: PLC0415

        vertices = sorted(self._holders)
        inner = self.graph.subgraph(vertices)
        network = network_for(inner)
        holders = dict(zip(inner.keys, (self._holders[vertex] for vertex in vertices), strict=True))
        for key, numbers in holders.items():
            network.nodes[key].update(
                cliques=" ".join(map(str, sorted(numbers))), clique_count=len(numbers)
            )
        network.remove_edges_from(
            [(u, v) for u, v in network.edges if holders[u].isdisjoint(holders[v])]
        )
        network.graph["result"] = result.summary()
        nx.write_graphml_xml(network, self.file)
