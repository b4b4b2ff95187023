"""`from_networkx`: a graph that is already in memory, under the rules for files."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from kpcore.files.formats.attributed import networkx_fragment
from kpcore.files.joining.assemble import assemble
from kpcore.files.options import read_options
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(network: nx.Graph[Any], part: str | None = None, **options: Any) -> Graph:
    """A graph from networkx. `part` names the node attribute that holds each node's part.

    Without it, a usual name such as "part", "type" or "bipartite" is looked for. Other keywords
    are the input options of `read`; `general=True` gives an ordinary graph.
    """
    file = "The networkx graph"
    if len({str(node) for node in network}) < len(network):
        raise InputError("Two nodes are the same as text, such as 1 and '1'; relabel one of them.")
    chosen = read_options(**{"part_column": part, **options})
    fragment = networkx_fragment(file, "made", network, chosen)
    if fragment.vertices[0].parts is None and not (
        chosen.general or chosen.two_mode or chosen.prefix or fragment.ordinary
    ):
        raise InputError(
            "Name the node attribute that holds the parts with part=, or pass general=True."
        )
    return assemble([fragment], chosen)
