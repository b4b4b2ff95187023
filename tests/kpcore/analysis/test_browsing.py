"""Filters, covers and near misses against plain set arithmetic."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kpcore as kp
from kpcore.analysis import browse, overlap, profiles
from kpcore.analysis.databases import database_link
from kpcore.analysis.near_misses import near_misses
from kpcore.model.cliques import row_of
from kpcore.model.editing import remove_vertex, surviving, toggle_edge
from tests import oracle


@settings(max_examples=120)
@given(oracle.graphs(parts=(1, 4), size=6), st.data())
def test_against_sets(graph, data):
    found = kp.find(graph)
    if not found:
        return
    rows = np.arange(len(found))
    sets = [set(found.vertices(row).tolist()) for row in rows]
    edges = set(zip(*(ends.tolist() for ends in graph.edges), strict=True))
    inner = [set(combinations(sorted(clique), 2)) & edges for clique in sets]
    counts = [
        [sum(graph.part_of[v] == part for v in clique) for part in range(len(graph.blocks))]
        for clique in sets
    ]

    u, v = (data.draw(st.integers(0, graph.vertex_count - 1)) for _ in "uv")
    filters = browse.Filters(
        (u,), (v,), {"vertices": (3, 6), "edges": (2, 12), "smallest part": (1, 3)}
    )
    passing = [
        row
        for row in rows
        if u in sets[row]
        and v not in sets[row]
        and 3 <= len(sets[row]) <= 6
        and 2 <= len(inner[row]) <= 12
        and min(counts[row]) <= 3
    ]
    assert browse.select(found, filters).tolist() == passing
    assert browse.ranked(found, rows, "balance").tolist() == sorted(
        rows, key=lambda row: -min(counts[row]) / max(counts[row])
    )
    assert browse.ranked(found, rows, "edges", descending=False).tolist() == sorted(
        rows, key=lambda row: len(inner[row])
    )
    for lb, left in profiles.lower_bound_table(found, rows).to_numpy():
        assert left == sum(min(sizes) >= lb for sizes in counts)
    frequent = profiles.vertex_table(found, np.array(passing, int), 99)
    assert dict(zip(frequent["vertex"], frequent["cliques"], strict=True)) == Counter(
        v for row in passing for v in sets[row]
    )

    jaccard = {
        row: len(sets[0] & sets[row]) / len(sets[0] | sets[row])
        for row in rows
        if sets[0] & sets[row]
    }
    assert list(zip(*overlap.similar(found, rows, list(sets[0])), strict=True)) == sorted(
        jaccard.items(), key=lambda item: -item[1]
    )
    for holders, vertices in overlap.membership([found.vertices(row) for row in rows[:3]]):
        assert all(
            holders == tuple(row for row in rows[:3] if vertex in sets[row]) for vertex in vertices
        )

    lacking = Counter()
    for clique in sets:
        for outsider in set(range(graph.vertex_count)) - clique:
            needed = {
                tuple(sorted((outsider, v)))
                for v in clique
                if not graph.parts or graph.part_of[v] != graph.part_of[outsider]
            }
            if needed & edges and len(needed - edges) <= 2:
                lacking.update((*edge, len(needed - edges)) for edge in needed - edges)
    listed = Counter(
        (*sorted(ends), many)
        for row in rows
        for *ends, many in zip(*near_misses(graph, found.vertices(row)), strict=True)
    )
    assert listed == lacking


def test_a_partial_result_earns_no_maximum_badge():
    graph = kp.sample("vertices-vs-edges")
    assert browse.badges(kp.find(graph)) == [
        ("maximum", "vertices", 10),
        ("edge-maximum", "edges", 27),
    ]
    assert [badge for badge, *_ in browse.badges(kp.find(graph, limit=1))] == [
        "largest so far",
        "most edges so far",
    ]


@pytest.mark.parametrize(
    ("label", "database"),
    [
        ("NCBIGene:672", "NCBI Gene"),
        ("Gene::7157", "NCBI Gene"),
        ("Compound::DB00014", "DrugBank"),
        ("MESH:D003920", "MeSH"),
        ("Disease::DOID:10283", "Disease Ontology"),
        ("OMIM:608175", "OMIM"),
        ("ORPHA:558", "Orphanet"),
        ("HP:0100646", "HPO"),
        ("protein folding (GO:0051084)", "Gene Ontology"),
        ("R-HSA-164843", "Reactome"),
        ("P05108", "UniProt"),
        *((accession, "UniProt") for accession in ("Q9NZC2", "B2RTY4", "A0A022YWF9", "P0DTC2")),
        ("UniProtKB:B4GAT1", "UniProt"),
        *((symbol, None) for symbol in ("P2RY12", "B4GAT1", "Gene::B4GAT1", "B3GNT2", "H2BC12")),
        *((symbol, None) for symbol in ("H2AFY2", "N6AMT1", "R3HDM1", "R3HCC1", "C9ORF3")),
        ("7157", None),
        ("OMIM:608175/../x", None),
    ],
)
def test_database_links(label, database):
    assert (database_link(label) or [None])[0] == database


def test_a_clique_is_found_by_its_vertices():
    found = kp.find(kp.generate("extremal", p=4))
    assert [row_of(found, found.vertices(row).tolist()) for row in range(36)] == list(range(36))
    assert row_of(found, [0, 1, 2, 3]) is None


def test_stars_follow_their_cliques_into_a_changed_graph():
    graph = kp.sample("bitclq")
    first, second = (0, 1, 5, 7), (0, 4, 8)  # {1, 2, 6, 8} and {1, 5, 9}

    def after(changed):
        return surviving(graph, changed, [first, second])

    assert after(remove_vertex(graph, 2)) == {first: (0, 1, 4, 6), second: (0, 3, 7)}
    assert after(remove_vertex(graph, 8)) == after(toggle_edge(graph, 4, 8)) == {first: first}
    assert after(kp.read("sample:bitclq", rename_part={"2": "gene"})).keys() == {first, second}
    assert after(kp.sample("k222")) == {}
