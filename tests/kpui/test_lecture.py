"""Two algorithms at once, slides, and editing beside the player."""

import re
import subprocess

import pytest
from playwright.sync_api import expect

import kpcore as kp
from kpcore.output.player.slides import slide
from kpcore.search.algorithm_list import ALGORITHMS
from tests.kpcli.conftest import KPX
from tests.kpui.test_pictures import faults


def written(path, *options):
    subprocess.run([*KPX, "trace", "sample:bitclq", *options, "-o", path], check=True)
    return path.as_uri()


def test_two_algorithms_advance_together_and_show_where_they_differ(visit, tmp_path):
    visitor = visit(written(tmp_path / "two.html", "--algorithm", "mmce", "--against", "immce"))
    page, counters = visitor.sees("D goes to").page, visitor.page.locator(".side .counters")
    expect(page.locator(".side .letters")).to_contain_text(["clique so far"] * 2)
    page.keyboard.press("n")
    expect(counters).to_contain_text(["cliques 1", "cliques 1"])
    page.keyboard.press("Home")
    page.keyboard.press("d")
    visitor.sees(re.compile("Difference 1 of"))
    page.keyboard.press("End")
    graph = kp.sample("bitclq")
    nodes = [kp.find(graph, algorithm=name).work["nodes"] for name in ("mmce", "immce")]
    expect(counters).to_contain_text([f"nodes {count}" for count in nodes])


def test_a_run_of_steps_prints_one_to_a_page(visit, tmp_path):
    page = visit(written(tmp_path / "steps.html", "--step", "3-6")).page
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == 4


@pytest.mark.parametrize("name", [name for name, each in ALGORITHMS.items() if each.run])
def test_no_words_of_a_slide_meet(browser, name):
    sizes = [12, 14, 11] if "k-partite" in ALGORITHMS[name].kinds else [18]
    graph = kp.generate("random", sizes=sizes, density=0.4, seed=1)
    trace = kp.trace(graph, algorithm=name, max_steps=60)
    assert faults(browser, [slide(trace, step) for step in range(0, len(trace), 6)]) == []


def test_a_step_is_saved_an_edge_is_toggled_and_a_rival_joins(visit):
    visitor = visit("/trace?sample=bitclq&algorithm=immce").sees("Search tree")
    visitor.keys("ArrowRight", "ArrowRight").click("Save or open")
    assert b"iMMCE, step 3 of" in visitor.download("Save this step as SVG")
    visitor.close().tick("Edit edges")
    for vertex in (0, 6):
        visitor.page.locator(f'.graph [data-vertex="{vertex}"]').first.click()
    visitor.sees("9 vertices, 16 edges").sees("by immce").choose("Against", "MMCE")
    visitor.sees("D goes to where they next differ")
