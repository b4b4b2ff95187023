import json

import networkx as nx
import pytest

from kpcore.files.formats.attributed import networkx_fragment
from kpcore.files.options import ReadOptions
from tests.kpcore.files.formats.samples import fragment


@pytest.mark.parametrize("network", [nx.Graph(["ax"]), nx.DiGraph(["ax"])])
def test_an_undirected_graph_says_so(network):
    text = json.dumps(nx.node_link_data(network, edges="edges"))
    in_memory = networkx_fragment("graph", "made", network, ReadOptions())
    assert fragment(text).unordered == in_memory.unordered == (not network.is_directed())
