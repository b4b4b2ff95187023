"""Choosing vertices by typing."""

import sys

import pytest
from playwright.sync_api import expect

from tests.kpui.driver import Server, Visitor

MARKUP = "<img src=x onerror=alert(1)> **b**"
PAGE = f"""
import numpy as np
import streamlit as st
from kpcore.model.graph import numbered_graph
from kpui.state.workspace import Workspace
from kpui.widgets.vertex_picker import pick_vertices

names = ["SERPINF1", "NF1P2", "NF1", "rcc", {MARKUP!r}, *(f"g{{n}}" for n in range(50_000))]
if "workspace" not in st.session_state:
    st.session_state.workspace = Workspace(numbered_graph(names, [0], [1]), None)
workspace = st.session_state.workspace
st.session_state.runs = st.session_state.get("runs", 0) + 1
workspace.edition += st.button("Start again")
genes = pick_vertices(workspace, "Genes", "genes", [5])
with st.popover("More"):
    few = pick_vertices(workspace, "Few", "few", among=np.array([0, 1]))
st.text(f"picked {{genes}} and {{few}}")
st.text(f"run {{st.session_state.runs}}.")
st.html('<p class="kpx-context">drawn</p>')
"""


@pytest.fixture(scope="module")
def pickers(browser, tmp_path_factory):  # noqa: ARG001 - skip before starting a server
    folder = tmp_path_factory.mktemp("pickers")
    (folder / "page.py").write_text(PAGE)
    options = ("headless=true", "address=127.0.0.1", "port")
    command = (sys.executable, "-m", "streamlit", "run", "page.py")
    flags = ("--browser.gatherUsageStats=false", *(f"--server.{option}" for option in options))
    with Server(folder, (*command, *flags)) as server:
        yield server


@pytest.fixture
def visitor(browser, pickers):
    visitor = Visitor(browser, pickers.url)
    visitor.page.goto("/")
    visitor.settle().page.get_by_role("combobox", name="Genes").focus()
    yield visitor
    visitor.page.context.close()
    assert not visitor.problems
    assert "Traceback" not in pickers.log.read_text()


def test_typing_suggests_the_exact_match_first_and_does_not_run_the_page(visitor):
    page = visitor.page
    page.keyboard.type("nf1")
    expect(page.get_by_role("option")).to_have_text(["NF1", "NF1P2", "SERPINF1"])
    page.keyboard.type("rc")  # Streamlit's shortcuts
    visitor.sees("No other vertex matches").settle().sees("run 1.")
    page.get_by_role("combobox", name="Genes").fill("g")
    visitor.sees("There are more")
    expect(page.get_by_role("option")).to_have_count(30)


def test_enter_waits_for_the_answer_to_all_that_was_typed(visitor):
    for typed, picked in (("NF1", "(5, 2)"), ("NF1", "(5, 2)"), ("g49999", "(5, 2, 50004)")):
        visitor.page.keyboard.type(f"{typed}\n")
        visitor.settle().sees(f"picked {picked}")


def test_the_keyboard_picks_and_removes(visitor):
    visitor.page.keyboard.type("nf1")
    visitor.settle().keys("ArrowDown", "Enter").sees("picked (5, 1)")
    visitor.tab_to("Remove g0", "Enter", backwards=True).sees("picked (1,)")
    visitor.keys("Backspace").sees("picked ()")


def test_labels_are_text_and_a_new_edition_starts_again(visitor):
    visitor.choose("Genes", "<img").sees("picked (5, 4)")
    expect(visitor.page.locator(".chip")).to_have_text(["g0", MARKUP])
    visitor.click("Start again").sees("picked (5,)")
    expect(visitor.page.locator(".chip")).to_have_text(["g0"])
    visitor.choose("Genes", "rcc").click("Remove g0").sees("picked (3,)")


def test_in_a_popover_escape_closes_the_list_first_and_the_choice_lasts(visitor):
    page = visitor.click("More").page
    box = page.get_by_role("combobox", name="Few")
    box.fill("nf1")
    expect(page.get_by_role("option")).to_have_text(["NF1P2", "SERPINF1"])
    visitor.close()
    expect(page.get_by_role("option")).to_have_count(0)
    visitor.choose("Few", "SERPINF1").sees("and (0,)").close()
    expect(box).to_be_hidden()
    visitor.click("More").choose("Few", "NF1P2").sees("and (0, 1)")
