"""The player on a phone and a projector, its explanations, and two of it on one page."""

from pathlib import Path

import networkx as nx
import pytest
from playwright.sync_api import expect

import kpcore as kp
from tests.kpui.players import open_player, press_keys

FONT_SIZE = "(node) => parseFloat(getComputedStyle(node).fontSize)"
GLOW = "(node) => getComputedStyle(node).getPropertyValue('--hover')"


@pytest.fixture
def player(visit, tmp_path):
    return open_player(visit, tmp_path, kp.trace(kp.sample("bitclq"), algorithm="immce"))


@pytest.mark.parametrize("in_app", [False, True])
def test_a_phone_stacks_the_panes_and_a_projector_gets_large_type(player, visit, in_app):
    page = (visit("/trace") if in_app else player).page
    page.set_viewport_size({"width": 1920, "height": 1080})
    assert page.locator(".sentence").evaluate(FONT_SIZE) >= 22
    page.set_viewport_size({"width": 390, "height": 844})
    page.locator(".narrow .bits").scroll_into_view_if_needed()
    assert page.locator(".sentence").evaluate(FONT_SIZE) >= 14
    for stacked in page.locator(".speech, .pane").all():
        assert 350 <= stacked.bounding_box()["width"] <= 390
    for always in (".sentence", ".letters", ".steps"):
        expect(page.locator(always)).to_be_in_viewport(ratio=0.99)
    for button in page.locator(".controls button").all():
        box = button.bounding_box()
        assert min(box["width"], box["height"]) >= 44


def test_full_screen_and_one_pane_alone(player):
    page = player.page
    press_keys(player, "f")
    expect(page.locator(".kpx-player:fullscreen")).to_be_visible()
    page.get_by_role("button", name="Full screen").click()
    expect(page.locator(":fullscreen, .full")).to_have_count(0)
    for key, name in zip("1234", ("graph", "tree", "bits", "code"), strict=True):
        press_keys(player, key, "ArrowRight")
        assert page.locator(".pane:visible").count() == 1
        assert page.locator(f".pane.{name}").bounding_box()["width"] > 1300
        expect(page.locator(".sentence")).to_be_in_viewport()
    page.get_by_role("button", name="Enlarge Pseudocode").click()
    assert page.locator(".pane:visible").count() == 4


def test_letters_terms_and_the_paper_are_explained(player):
    page, trace = player.page, kp.trace(kp.sample("bitclq"), algorithm="immce")
    tip = page.get_by_role("tooltip")
    page.locator(".code .term").get_by_text("X", exact=True).first.hover()
    expect(tip).to_contain_text(dict(trace.legend)["X"])
    page.mouse.move(0, 0)
    expect(tip).to_have_count(0)
    page.locator(".sentence .term", has_text="candidate").first.focus()
    expect(tip).to_contain_text(dict(trace.terms)["candidate"])
    assert page.locator(".letters b").all_inner_texts() == list(dict(trace.legend))
    player.sees(trace.citation).page.get_by_text("Where we depart").click()
    player.sees(trace.departures[0])


def test_a_tap_explains_a_letter(browser, player):
    with browser.new_context(viewport={"width": 390, "height": 844}, has_touch=True) as phone:
        page = phone.new_page()
        page.goto(player.page.url)
        page.locator(".letters span").last.tap()
        expect(page.get_by_role("tooltip")).to_be_in_viewport(ratio=0.99)
        page.get_by_role("button", name="Next", exact=True).tap()
        expect(page.get_by_role("tooltip")).to_have_count(0)


def test_a_vertex_called_like_a_letter_is_not_explained_as_one(visit, tmp_path):
    graph = kp.from_networkx(nx.complete_graph("CMX"), general=True)
    player = open_player(visit, tmp_path, kp.trace(graph, "maximal", algorithm="basic"))
    for _ in range(3):
        press_keys(player, "ArrowRight")
        assert not set(player.page.locator(".sentence .term").all_inner_texts()) & set("CMX")


def test_a_released_trace_plays_with_a_legend_and_a_call_stack(visit, tmp_path):
    trace = kp.load_trace(Path(__file__).parents[1] / "fixtures" / "trace-v1.json")
    player = open_player(visit, tmp_path, trace)
    assert player.page.locator(".letters b").all_inner_texts() == ["S", "Zt"]
    press_keys(player, "n")
    # The last vertex is added within level 3, by no call of its own.
    frames = player.page.locator(".frames div").all_inner_texts()
    assert [frame.split(", Z")[0] for frame in frames] == [
        "level S = {1, 8}",
        "level S = {1}",
        "level S = ∅",
    ]
    press_keys(player, "Home", "q", *["ArrowRight"] * 9)
    expect(player.page.locator(".quiz")).to_be_visible()


def test_two_players_leave_each_other_alone(player):
    page = player.page
    page.evaluate(
        """async (packed) => {
          const host = document.body.appendChild(document.createElement("div"));
          const onStep = (step) => { document.title = `rested at ${step}`; };
          await mountPlayer(host, packed, { place: "none", onStep });
        }""",
        player.packed,
    )
    first, second = page.locator(".kpx-player").all()
    press_keys(player, "ArrowRight")
    second.locator(".position").click()
    press_keys(player, *["ArrowRight"] * 3)
    expect(first.locator(".position")).to_contain_text("Step 2 ")
    expect(second.locator(".position")).to_contain_text("Step 4 ")
    expect(page).to_have_title("rested at 3")
    assert page.url.endswith("#step=2")
    second.locator('.graph [data-vertex="3"]').hover()
    assert second.locator('.bits [data-vertex="3"]').first.evaluate(GLOW)
    assert not first.locator('.bits [data-vertex="3"]').first.evaluate(GLOW)
