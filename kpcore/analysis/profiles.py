"""Many cliques at a glance. Each table describes the given rows of a result."""

import numpy as np
import pandas as pd

from kpcore.analysis.browse import measure
from kpcore.model.arrays import Array
from kpcore.model.cliques import Cliques


def size_table(found: Cliques, rows: Array) -> pd.DataFrame:
    counts = np.bincount(found.sizes[rows])
    return pd.DataFrame({"vertices": np.flatnonzero(counts), "cliques": counts[counts > 0]})


def shape_table(found: Cliques, rows: Array) -> pd.DataFrame:
    """How many cliques have each pair of a size and a number of edges."""
    shapes, counts = np.unique(
        found.edge_counts[rows] << 24 | found.sizes[rows], return_counts=True
    )
    return pd.DataFrame({"vertices": shapes & 0xFFFFFF, "edges": shapes >> 24, "cliques": counts})


def lower_bound_table(found: Cliques, rows: Array) -> pd.DataFrame:
    """How many cliques each lower bound would leave."""
    left = np.bincount(measure(found, "smallest part")[rows])[::-1].cumsum()[::-1]
    return pd.DataFrame({"lb": np.arange(1, len(left)), "cliques": left[1:]})


def vertex_table(found: Cliques, rows: Array, each_part: int) -> pd.DataFrame:
    """The vertices of each part that are in the most cliques."""
    graph = found.graph
    wanted = np.zeros(len(found), bool)
    wanted[rows] = True
    counts = np.zeros(graph.vertex_count, np.int64)
    for start, batch in found.batches():
        counts += np.bincount(
            batch.members[np.repeat(wanted[start : start + len(batch)], batch.sizes)],
            minlength=len(counts),
        )
    table = pd.DataFrame(
        {
            "vertex": np.arange(len(counts)),
            "name": graph.names,
            "part": graph.part_of,
            "cliques": counts,
        }
    )
    table = table[counts > 0].sort_values(
        ["part", "cliques"], ascending=[True, False], kind="stable"
    )
    return table.groupby("part").head(each_part)
