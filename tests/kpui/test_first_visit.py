"""From the first page to a drawn triclique, and the ways of getting a graph."""

import re
import sys

import kpcore as kp
from tests.conftest import ROOT
from tests.kpui.driver import Server


def test_one_click_to_real_tricliques(visit):
    visitor = visit("/").click("Explore diseases and genes").sees("480,569 edges")
    visitor.type("Lower bound", 3).sees("of 34").click("Cliques", "radio").sees(
        "34 maximal cliques"
    )
    first = visitor.pictured()
    chosen = visitor.select_row(7).pictured()
    found = kp.find(kp.sample("hpo"), lb=3)
    assert chosen != first
    assert any(chosen <= set(found.graph.names[found.vertices(row)]) for row in range(len(found)))
    assert len(chosen) >= 9
    visitor.go("Graph").sees("at least 3 from each part").sees("Too large to draw whole")


def test_streamlit_run_serves_a_cold_deep_link(visit, tmp_path):
    command = (
        sys.executable,
        "-m",
        "streamlit",
        "run",
        "app.py",
        "--server.headless",
        "true",
        "--server.port",
    )
    with Server(tmp_path, command, cwd=ROOT) as fresh:
        visit("/cliques", fresh).sees("2 maximal cliques").go("Home").sees("K-Partite Explorer")


def test_a_bad_upload_leaves_the_good_graph_and_labels_stay_text(visit, save):
    label = "<img src=x onerror=alert(1)>**b**"
    nodes = save("nodes.csv", f"id,part\n{label},<b>a</b>\nn,:red[b]\n")
    visitor = (
        visit("/")
        .click("Upload files")
        .upload(nodes, save("edges.csv", f"source,target\n{label},n\n"))
    )
    visitor.sees("2 parts, 2 vertices, 1 edge").sees("<b>a</b>")
    visitor.upload(save("more.csv", "source,target\nn,stranger\n"))
    visitor.sees("more.csv, line 2: an edge names 'stranger'").go("Cliques").sees(
        "1 maximal clique"
    )
    assert visitor.pictured() == {label, "n"}
    assert not visitor.page.locator("img[src=x]").count()


def test_a_long_search_can_be_stopped_and_says_that_it_is_partial(visit):
    visitor = visit("/graph").click("Generate", "tab").type("Part sizes", "3x400", "Tab")
    visitor.type("Density", "0.5").sees("1,200 vertices").go("Cliques").choose(
        "Goal", "edge-maximum"
    )
    visitor.sees(re.compile("cliques? after")).press("Stop").sees(
        "so far and not proven (partial: the search was stopped)"
    )
