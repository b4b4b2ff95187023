"""The graphs that the benchmarks share."""

import os
from functools import cache
from pathlib import Path

import numpy as np

import kpcore as kp
from kpcore.model.graph import numbered_graph

DATA = Path(os.environ.get("KPX_DATA", Path(__file__).parents[2] / "shared" / "data"))
RANDOM = {
    "3x600 at 0.15": ([600] * 3, 0.15),
    "4x600 at 0.15": ([600] * 4, 0.15),
    "5x600 at 0.15": ([600] * 5, 0.15),
    "3x100 at 0.4": ([100] * 3, 0.4),
    "88/844/1987": ([88, 844, 1987], [0.075, 0.342, 0.032]),
    "10x100 at 0.5": ([100] * 10, 0.5),
    "6x400 at 0.25": ([400] * 6, 0.25),
}
EIGHT = [*list(RANDOM)[:5], "hetionet", "biosnap_ctd", "hpo"]
HUBS = {f"around hubs, n = {n:,}": n for n in (10_000, 40_000, 100_000)}
HUB_PAIR = "C–G around hubs, n = 90,000"  # about a million edges
DENSE = [
    f"hard/{name}.clq.gz" for name in ("brock200_1", "p_hat500-2", "p_hat300-3", "gen200_p0.9_44")
]


class AbsentError(Exception):
    """A peer or a data file is not on this machine."""


def data(name):
    if not (DATA / name).exists():
        raise AbsentError(f"{name} is not in the data folder; set KPX_DATA")
    return DATA / name


def short(name):
    """A file's name without its folder and the marks of its format."""
    return name.split("/")[-1].removeprefix("out.").removesuffix(".gz").removesuffix(".clq")


@cache
def graph(name):
    if name in RANDOM:
        sizes, density = RANDOM[name]
        return kp.generate("random", sizes=sizes, density=density, seed=1)
    if name in HUBS:
        return around_hubs(HUBS[name])
    if name == HUB_PAIR:
        return two_parts(around_hubs(90_000), "C", "G")
    if name == "hpo":
        return kp.sample("hpo")
    path = data(name)
    return kp.read(*path.iterdir()) if path.is_dir() else kp.read(path, two_mode="ucforum" in name)


@cache
def coexpression(threshold):
    return kp.build("correlation", data("expression/GDS858.soft.gz"), threshold=threshold)


@cache
def gene_sets():
    files = {"WikiPathways": "wikipathways", "GO": "enrichr.GO_Biological_Process_2021"}
    reactome = data("genesets/ReactomePathways.gmt")
    return {
        f"Reactome × {name}": kp.build("sets", reactome, data(f"genesets/{file}.gmt"))
        for name, file in files.items()
    }


def copies(whole, count):
    """Disjoint copies, with the same parts."""
    sizes = np.diff(whole.starts)[whole.part_of]
    first = np.arange(whole.vertex_count) + whole.starts[whole.part_of] * (count - 1)
    low, high = (
        np.concatenate([(first + copy * sizes)[ends] for copy in range(count)])
        for ends in whole.edges
    )
    return numbered_graph(
        {
            part: [f"{part}{i}" for i in range(size * count)]
            for part, size in whole.part_sizes.items()
        },
        low,
        high,
    )


def around_hubs(n, seed=1):
    """Parts C, D and G of 1.5n, 0.1n and n vertices. Of 26n edges drawn, repeats are merged."""
    random = np.random.default_rng(seed)
    sizes = {"C": 3 * n // 2, "D": n // 10, "G": n}
    first = {"C": 0, "D": sizes["C"], "G": sizes["C"] + sizes["D"]}

    def ends(part, exponent, count):
        weights = np.arange(1, sizes[part] + 1) ** -exponent
        return first[part] + random.choice(sizes[part], count, p=weights / weights.sum())

    pairs = [("D", "C", 13 * n // 2), ("G", "C", 23 * n // 2), ("D", "G", 8 * n)]
    edges = np.hstack(
        [(ends(hub, 0.9, count), ends(other, 0.4, count)) for hub, other, count in pairs]
    )
    total = sum(sizes.values())
    return numbered_graph(
        {part: [f"{part}{i}" for i in range(size)] for part, size in sizes.items()},
        *np.divmod(np.unique(edges.min(axis=0) * total + edges.max(axis=0)), total),
    )


def two_parts(whole, first, second):
    """The bipartite graph between two parts, given in the graph's order."""
    kept = [whole.part_index(first), whole.part_index(second)]
    pair = whole.subgraph(np.flatnonzero(np.isin(whole.part_of, kept)))
    side = pair.part_sizes[first]
    return numbered_graph(
        {first: list(pair.ids[:side]), second: list(pair.ids[side:])}, *pair.edges
    )
