from itertools import combinations

import numpy as np
import pytest

import kpcore as kp
from kpcore.analysis.surprise import BEYOND_CHANCE
from tests import oracle
from tests.kpcore.analysis.planted import planted, recovered


@pytest.mark.parametrize("k", [2, 3, 4])
def test_planted_groups_are_recovered_and_the_background_gives_none(k):
    graph, groups = planted(k, seed=k)
    assert recovered(groups, kp.modules(kp.find(graph))) >= 0.9
    assert len(kp.modules(kp.find(planted(k, seed=k, groups=0)[0]))) == 0


@pytest.mark.parametrize(
    ("reading", "query"),
    [({}, {"min_parts": 2}), ({"ignore_pair": "A,C"}, {}), ({"general": True}, {})],
)
def test_what_a_module_says_of_itself_is_true(reading, query):
    graph = kp.read(planted(3, seed=1, groups=2, lacking=0.05)[0], **reading)
    if not graph.parts:  # the planted groups are no cliques there
        graph = kp.generate("random", sizes=[300], density=0.03, plant=[[14], [12]], seed=1)
    found = kp.find(graph, **query)
    themes, edges, part = (
        kp.modules(found, density=0.8),
        oracle.edge_set(graph),
        oracle.part_by_id(graph),
    )
    frame, beyond = themes.to_frame(), np.flatnonzero(kp.surprise(found) >= BEYOND_CHANCE)
    assert len(themes) >= 2 and frame["surprise"].is_monotonic_decreasing
    assert sorted(row for module in themes.each for row in module.cliques) == beyond.tolist()
    free = [{"A", "C"}] * bool(graph.ignored) + [{name} for name in graph.parts]
    for members, module, row in zip(themes, themes.each, frame.itertuples(), strict=True):
        ids = {label for side in members.values() for label in side}
        needed = {frozenset(e) for e in combinations(ids, 2) if set(map(part.get, e)) not in free}
        assert (row.edges, row.missing) == (len(needed & edges), len(needed - edges))
        assert set(map(frozenset, graph.ids[module.missing_edges(999)])) == needed - edges
        assert row.density >= 0.8
        assert set(graph.ids[found.vertices(module.cliques[0])]) <= ids


def test_hetionet(hetionet):
    themes = kp.modules(kp.find(hetionet))
    assert themes.headline() == "72 of 1,112 cliques are beyond chance, in 14 modules."
    assert {"migraine", "type 2 diabetes mellitus"} <= set(themes.to_frame()["name"])
    assert themes.hubs().hub().words == "HTR2A is in 52 of the 72 cliques beyond chance."
    assert themes[1:3].headline().endswith("; 2 of their modules shown.")
    assert kp.draw(hetionet, themes[1:2]).title == "Module 2: migraine"
    assert list(themes[1:3]) == [themes[1], themes[2]]


def test_a_partial_search_gives_partial_modules():
    themes = kp.modules(kp.find(planted(2, seed=1)[0], limit=1500))
    assert not themes.complete and not themes.to_frame().attrs["complete"]
    assert "partial" in repr(themes) and "so far" in themes.headline()


def test_none_and_a_bad_density():
    found = kp.find(kp.sample("southern-women"))
    assert kp.modules(found).headline() == "None of the 63 cliques is beyond chance."
    assert kp.modules(found).to_frame().empty
    with pytest.raises(kp.InputError, match=r"from 0\.5 to 1"):
        kp.modules(found, density=70)
