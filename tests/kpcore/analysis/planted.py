"""Dense groups hidden among edges whose ends are drawn with weight rank^-0.7."""

from itertools import combinations, product

import numpy as np

from kpcore.model.arrays import offsets_of
from kpcore.model.graph import numbered_graph

SIZES, SHAPE = (300, 800, 1500, 600), (6, 10, 12, 8)


def planted(k, seed, groups=6, lacking=0.1, background=4):
    """The graph, and each group's ids. A pair of parts has `background` edges for each vertex."""
    rng, sizes = np.random.default_rng(seed), SIZES[:k]
    starts, edges = offsets_of(list(sizes)), set()

    def ends(part, count):
        weights = np.arange(1.0, sizes[part] + 1) ** -0.7
        return (starts[part] + rng.choice(sizes[part], count, p=weights / weights.sum())).tolist()

    for p, q in combinations(range(k), 2):
        count = background * (sizes[p] + sizes[q]) // 2
        edges.update(zip(ends(p, count), ends(q, count), strict=True))
    shape = (10, 14) if k == 2 else SHAPE[:k]
    hidden = [
        [(starts[p] + rng.choice(sizes[p], shape[p], replace=False)).tolist() for p in range(k)]
        for _ in range(groups)
    ]
    for group in hidden:
        for one, other in combinations(group, 2):
            edges.update(pair for pair in product(one, other) if rng.random() >= lacking)
    ids = {"ABCD"[p]: [f"v{v}" for v in range(starts[p], starts[p + 1])] for p in range(k)}
    graph = numbered_graph(ids, *np.array(sorted(edges)).T)
    return graph, [{f"v{v}" for side in group for v in side} for group in hidden]


def recovered(groups, results):
    """The mean, over the groups, of the best Jaccard index with as many first results."""
    sets = [{v for side in result.values() for v in side} for result in results[: len(groups)]]
    return np.mean([max((len(g & s) / len(g | s) for s in sets), default=0) for g in groups])
