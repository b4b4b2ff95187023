"""Answers worked out from the definitions alone, with none of the product's search code."""

import hashlib
from itertools import combinations, product

import networkx as nx
from hypothesis import strategies as st

import kpcore as kp
from kpcore.model.graph import numbered_graph


def part_by_id(graph):
    return {label: graph.blocks[part] for label, part in zip(graph.ids, graph.part_of, strict=True)}


def edge_set(graph):
    return {frozenset(graph.ids[[u, v]]) for u, v in zip(*graph.edges, strict=True)}


def compatibility(graph):
    """The graph with an edge added wherever none is needed."""
    part = part_by_id(graph)
    ignored = {frozenset((graph.parts[p], graph.parts[q])) for p, q in graph.ignored}
    network = nx.Graph()
    network.add_nodes_from(part)
    network.add_edges_from(map(tuple, edge_set(graph)))
    for u, v in combinations(part, 2) if graph.parts else ():
        if part[u] == part[v] or frozenset((part[u], part[v])) in ignored:
            network.add_edge(u, v)
    return network


def maximal_sets(network):
    if len(network) > 9:
        return [frozenset(clique) for clique in nx.find_cliques(network)]
    subsets = (set(s) for size in range(1, len(network) + 1) for s in combinations(network, size))
    cliques = [s for s in subsets if all(network.has_edge(*pair) for pair in combinations(s, 2))]
    return [frozenset(s) for s in cliques if not any(s < other for other in cliques)]


def expected(graph, goal="maximal", lb=None, min_parts=None, containing=(), **ranges):
    part, network, edges = part_by_id(graph), compatibility(graph), edge_set(graph)
    if goal == "one-per-part":
        choices = product(*([v for v in part if part[v] == name] for name in graph.parts))
        sets = [
            frozenset(c)
            for c in choices
            if all(network.has_edge(*pair) for pair in combinations(c, 2))
        ]
    else:
        sets = maximal_sets(network)
    least = {name: lb.get(name, 1) if isinstance(lb, dict) else lb or 1 for name in graph.blocks}

    def edges_in(clique):
        return sum(frozenset(pair) in edges for pair in combinations(clique, 2))

    def admitted(clique):
        reached = sum(sum(part[v] == name for v in clique) >= least[name] for name in least)
        return (
            reached >= (min_parts or len(least))
            and set(containing) <= clique
            and ranges.get("min_size", 0) <= len(clique) <= ranges.get("max_size", 10**9)
            and ranges.get("min_edges", 0) <= edges_in(clique) <= ranges.get("max_edges", 10**9)
        )

    sets = list(filter(admitted, sets))
    score = {"maximum": len, "edge-maximum": edges_in}.get(goal, lambda _: 0)
    best = max(map(score, sets), default=0)
    return sorted(tuple(sorted(clique)) for clique in sets if score(clique) == best)


def listing(found):
    """A sorted list, so that a repeated clique shows."""
    return sorted(
        tuple(sorted(label for ids in clique.values() for label in ids)) for clique in found
    )


def digest(found):
    lines = sorted("\t".join(clique) for clique in listing(found))
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]


def content(graph):
    """All that a graph holds, whatever the order of its vertices."""
    who = [
        (graph.blocks[part], label) for part, label in zip(graph.part_of, graph.ids, strict=True)
    ]

    def facts(table, row):
        return {
            key: str(values[row])
            for key, values in table.items()
            if str(values[row]) not in ("", "nan")
        }

    vertices = {who[v]: (graph.names[v], facts(graph.vertex_data, v)) for v in range(len(who))}
    ends = enumerate(zip(*graph.edges, strict=True))
    return vertices, {
        frozenset((who[u], who[v])): facts(graph.edge_data, row) for row, (u, v) in ends
    }


def read_entry(data, entry, **options):
    """The graph of an entry in answers.json."""
    files = [
        name if name.startswith("sample:") else data / name
        for name in entry["input"]
        if name[0] != "-"
    ]
    return kp.read(*files, two_mode="--two-mode" in entry["input"], **options)


DENSITIES = st.sampled_from([0.0, 0.3, 0.5, 0.65, 0.8, 0.8, 0.9, 0.9, 1.0])


@st.composite
def graphs(draw, parts=(2, 5), size=5):
    k = draw(st.integers(*parts))
    sizes = st.sampled_from([*range(1, size + 1), *range(2, size + 1)] * 4 + [0])
    shape = [draw(st.integers(0, 3 * size))] if k == 1 else [draw(sizes) for _ in range(k)]
    return kp.generate(
        "random", sizes=shape, density=draw(DENSITIES), seed=draw(st.integers(0, 10**6))
    )


@st.composite
def bounds(draw, graph, goal="maximal", subspace=True):
    """Random options of `find` that make sense for the graph and the goal."""
    menu = {
        "min_size": st.integers(0, 7),
        "max_size": st.integers(7, 10) | st.just(7),
        "min_edges": st.integers(0, 12),
        "max_edges": st.integers(12, 30),
    }
    if graph.vertex_count:
        menu["containing"] = st.lists(st.sampled_from(list(graph.ids)), min_size=1, max_size=2)
    if graph.parts and goal != "one-per-part":
        menu["lb"] = st.integers(1, 3) | st.dictionaries(
            st.sampled_from(graph.parts), st.integers(1, 5), max_size=2
        )
        if subspace:
            menu["min_parts"] = st.integers(1, len(graph.parts))
    return {
        name: draw(menu[name])
        for name in draw(st.lists(st.sampled_from(sorted(menu)), max_size=3, unique=True))
    }


@st.composite
def set_graphs(draw):
    sets = st.lists(st.frozensets(st.integers(0, 4)), min_size=1, max_size=4)
    families = draw(st.lists(sets, min_size=1, max_size=3))
    families.insert(
        draw(st.integers(0, len(families))), [frozenset([element]) for element in range(5)]
    )
    flat = [(part, held) for part, family in enumerate(families) for held in family]
    edges = [
        (u, v)
        for v, (q, b) in enumerate(flat)
        for u, (p, a) in enumerate(flat[:v])
        if p != q and a & b
    ]
    parts = {f"P{p}": [f"{p}.{i}" for i in range(len(family))] for p, family in enumerate(families)}
    return numbered_graph(parts, [u for u, _ in edges], [v for _, v in edges])
