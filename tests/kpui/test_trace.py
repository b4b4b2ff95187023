"""The player, in the app and as an exported file."""

import re

import pytest
from playwright.sync_api import expect

import kpcore as kp


def press(visitor, *keys):
    visitor.page.locator(".sentence").wait_for()
    for key in keys:
        visitor.page.keyboard.press(key)
    return visitor.page.locator(".sentence").inner_text()


def check_the_worked_example(visitor):
    page, formulas, sentences = visitor.page, [], [press(visitor)]
    while "39 of" not in page.locator(".position").inner_text():
        sentences.append(press(visitor, "ArrowRight"))
        formulas += filter(None, [page.locator(".formula").inner_text()])
    assert formulas[:2] == [
        "{011|111|111} ∧ {000|111|011} = {000|111|011}",
        "{000|111|001} ∧ {111|001|000} = {000|001|000}",
    ]
    solutions = re.findall(r"S = (\{.*?\})( has)?", " ".join(sentences))
    assert [path for path, _ in solutions[:5]] == [
        "{1}",
        "{1, 8}",
        "{1, 8, 6}",
        "{1, 8, 6}",
        "{1, 9}",
    ]
    assert [path for path, found in solutions if found] == ["{1, 8, 6}", "{1, 9, 5}", "{2, 6, 8}"]


def test_opened_cold_it_plays_bitclq_and_so_does_its_export(visit, save):
    visitor = visit("/trace")
    check_the_worked_example(visitor)
    exported = save("player.html", visitor.click("Save or open").download("Download the player"))
    check_the_worked_example(visit(exported.as_uri()))


@pytest.fixture
def player(visit, tmp_path):
    kp.save_trace(kp.trace(kp.sample("bitclq"), algorithm="immce"), tmp_path / "immce.html")
    return visit((tmp_path / "immce.html").as_uri())


def test_keys_clicks_and_hovering(player):
    page = player.page
    assert (
        press(player, "p")
        == "Nothing in part 3 is adjacent to both 1 and 4, so this branch is cut."
    )
    assert "if some part has no vertex" in page.locator("[aria-current]").inner_text()
    assert "{1, 5, 9}" in press(player, "n")
    assert "Every maximal clique that includes {1} has now been listed" in press(
        player, "Home", "ArrowRight", "ArrowRight", "o"
    )
    page.locator(".chips button").last.click()
    assert "{1, 2, 6, 8}" in press(player)
    page.locator(".node.prune").first.click()
    assert "both 1 and 4" in press(player)
    page.locator('.graph [data-vertex="3"]').hover()
    for pane in (".tree", ".bits"):
        glow = "(node) => getComputedStyle(node).getPropertyValue('--hover')"
        assert page.locator(f'{pane} [data-vertex="3"]').first.evaluate(glow)
        assert not page.locator(f'{pane} [data-vertex="0"]').first.evaluate(glow)
    page.evaluate("document.activeElement.blur()")
    press(player, *"++++", " ")
    expect(page.locator(".counters")).to_contain_text("cliques 2")


def test_a_link_restores_graph_algorithm_bound_and_step(visit):
    first = visit("/graph").click("Generate", "tab").click("Generate").go("Trace")
    first.choose("Algorithm", "iMMCE").type("Lower bound", 2).page.locator(".graph").click()
    sentence = press(first, "n", "ArrowRight", "ArrowRight")
    first.settle()
    second = (
        visit(first.page.url).sees("Random graph 8/8/8").sees("at least 2 from each part, by immce")
    )
    assert press(second) == sentence
    assert "Step 1 " not in second.page.locator(".position").inner_text()


@pytest.mark.parametrize(
    "nonsense",
    [
        "sample=/etc/passwd",
        "generate=random&options={",
        'generate=complete&options={"sizes":[9000,9000]}',
        "lb=-3&step=x",
        "algorithm=<b>",
    ],
)
def test_a_link_with_nonsense_still_plays(visit, nonsense):
    assert press(visit(f"/trace?{nonsense}").sees("so part of it was ignored"))


def test_why_not_this_set(visit):
    visitor = visit("/trace?sample=bitclq&algorithm=immce").click("Why not this set?")
    for vertex in "168":
        visitor.choose("Vertices", vertex)
    visitor.sees("not maximal: 2 can be added").choose("Vertices", "4").sees(
        "no edge joins 4 and 8"
    )


def test_a_large_graph_opens_on_a_neighbourhood(visit):
    visitor = visit("/trace?sample=hpo").sees("These are 21 vertices around")
    assert "maximal clique" in press(visitor, "n")
