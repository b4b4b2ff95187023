"""Exercise sheets: different, alike in work, and with a key that is right."""

import html
import re
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

import kpcore as kp
from kpcore.experiments.exercises.choosing import TAUGHT, searches
from kpcore.experiments.exercises.pages import KEY, check_folder, exercise_pages, write_pages
from kpcore.experiments.exercises.questions import questions
from tests.oracle import expected, listing

WITHOUT_A_PRUNE = {"mmce": "filtered", "basic": "filtered", "mmce-si": "not-maximal"}


def words(page):
    return " ".join(
        html.unescape(re.sub(r"<style.*?</style>|<[^>]*>", " ", page, flags=re.S)).split()
    )


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", TAUGHT)
def test_every_algorithm_gets_different_graphs_of_like_work(algorithm):
    chosen = searches(algorithm, 4, seed=3)
    networks = [kp.to_networkx(search.cliques.graph) for search in chosen]
    assert not any(nx.is_isomorphic(*pair) for pair in combinations(networks, 2))
    assert max(map(len, chosen)) <= 1.23 * min(map(len, chosen))
    pages = exercise_pages(chosen, 3)
    assert list(pages) == [*(f"sheet-00{n}.html" for n in range(1, 5)), KEY]
    for search, sheet in zip(chosen, pages.values(), strict=False):
        found, ends = search.cliques, {node.outcome for node in search.nodes}
        assert listing(found) == expected(found.graph, found.query.goal)
        assert WITHOUT_A_PRUNE.get(algorithm, "prune") in ends
        assert ("skipped" in ends) == ("u" in dict(search.legend))
        assert "<script" not in sheet
        for question in questions(search):
            assert question.asked in words(sheet) and question.answer in words(pages[KEY])
            assert question.answer == "∅" or question.answer not in words(sheet)


def test_the_key_is_what_the_sheet_gives_by_hand():
    """MMCE again, on Python's sets, from the table that the student sees."""
    (search,) = searches("mmce", 1, seed=5)
    sheet = exercise_pages([search], 5)["sheet-001.html"]
    rows = re.findall(r'<td>(\w)</td>\s*<th scope="row">(\w+)</th>\s*<td>(.*?)</td>', sheet)
    order = [vertex for _, vertex, _ in rows]
    N = {
        v: {*near.split(", "), *(u for p, u, _ in rows if p == part)} - {v}
        for part, v, near in rows
    }
    tried, pivots, wasted, cliques = [], [], [], []

    def written(vertices):
        return "{" + ", ".join(v for v in order if v in vertices) + "}" if vertices else "∅"

    def extend(R, P, X):
        if not P | X:
            (cliques if len({v[0] for v in R}) == 3 else wasted).append(R)
            return
        u = max((v for v in order if v in P | X), key=lambda v: len(P & N[v]))
        if P & N[u] and P - N[u]:
            pivots.append(f"at {written(R)}, the pivot {u} spares {written(P & N[u])}")
        for v in [v for v in order if v in P - N[u]]:
            tried.append(v)
            extend([*R, v], P & N[v], X & N[v])
            P, X = P - {v}, X | {v}

    extend([], set(order), set())
    tree, pivot, dead_end, listed = (question.answer for question in questions(search))
    assert (tree, pivot) == (f"{len(tried)} branches", pivots[0])
    assert dead_end.startswith(" → ".join(["root", *wasted[0]]) + ".")
    assert listed == " ".join(map(written, cliques))


def test_a_seed_gives_the_same_sheets_to_a_larger_class():
    few, more, other = (
        exercise_pages(searches("mmce", students, seed), seed)
        for students, seed in ((2, 1), (3, 1), (2, 2))
    )
    assert few["sheet-002.html"] == more["sheet-002.html"] != other["sheet-002.html"]


@pytest.mark.parametrize(
    "asked", [("engine", 1, 0), ("nope", 1, 0), ("mmce", 0, 0), ("mmce", 301, 0), ("mmce", 1, -1)]
)
def test_what_cannot_be_set(asked):
    with pytest.raises(kp.InputError):
        searches(*asked)


def test_sheets_of_a_larger_class_are_not_left_beside_a_new_key(tmp_path):
    (tmp_path / "sheet-003.html").touch()
    check_folder(tmp_path, 3)
    with pytest.raises(kp.InputError, match="larger class"):
        check_folder(tmp_path, 2)


def test_a_full_disk_keeps_the_old_pages(tmp_path, monkeypatch):
    write_pages({"sheet-001.html": "old", KEY: "old"}, tmp_path)
    write = Path.write_bytes

    def until_the_key(path, data):
        if path.name == KEY:
            raise OSError(28, "No space left on device")
        return write(path, data)

    monkeypatch.setattr(Path, "write_bytes", until_the_key)
    with pytest.raises(kp.InputError, match="No space left"):
        write_pages({"sheet-001.html": "new", KEY: "new"}, tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old", "old"]
