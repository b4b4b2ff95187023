"""A biologist, a lecturer and a student, from the first page to what they came for."""

import csv
import io
import re
from xml.etree import ElementTree as ET

import pytest
from PIL import Image
from playwright.sync_api import expect

import kpcore as kp
from kpui.learn.lesson_list import LESSONS
from tests.kpui.driver import Server


def test_the_tricliques_of_a_named_gene(visit):
    visitor = (
        visit("/cliques?sample=hpo&lb=2").click("Cliques", "radio").sees("504 maximal cliques")
    )
    right = kp.find(kp.sample("hpo"), lb=2, containing="COL1A1")
    visitor.click("Filter").choose("With all of", "COL1A1").sees(f"{len(right)} of 504").close()
    rows = list(
        csv.DictReader(io.StringIO(visitor.saving("Table").download("Download the table").decode()))
    )
    assert len(rows) == len(right) > 1
    assert all("COL1A1" in row["gene"].split("|") for row in rows)
    visitor.close().click_vertex("COL1A1").sees("id: NCBIGene:1277")
    assert (
        visitor.page.get_by_role("link", name="Open in NCBI Gene")
        .get_attribute("href")
        .endswith("/gene/1277")
    )
    visitor.close().click("Similar").click("Trace this").sees("vertices around")


def test_the_other_views_of_a_result(visit):
    visitor = visit("/cliques?sample=hpo&lb=3").sees("of 34 cliques are beyond chance")
    visitor.click("Overview", "tab").page.locator(
        '[aria-roledescription="bar"][aria-label^="lb: 4"]'
    ).click()
    visitor.sees(f"{len(kp.find(kp.sample('hpo'), lb=4))} of 34").click("Clear filters")
    visitor.click("Methods", "tab").sees("kpx find sample:hpo --goal maximal --lb 3")
    visitor.tick_row(0).tick_row(2).sees("Cliques 1 and 3").click("Compare", "tab").sees(
        "Each row is a group"
    )


def test_three_untidy_tables_to_a_figure_and_a_workspace_that_outlives_the_server(
    visit, save, tmp_path
):
    files = [
        save(
            "targets.csv",
            "Table S1\n\nDrug;Gene\naspirin;PTGS1\naspirin;PTGS2\nibuprofen;PTGS2\n"
            "prednisone;NR3C1\n",
        ),
        save(
            "genes.txt",
            "gene\tdisease\r\nPTGS1\tSjögren\r\nPTGS2\tSjögren\r\nNR3C1\tgout\r\n".encode("utf-16"),
        ),
        save(
            "uses.csv",
            "#disease,drug\nSjögren , aspirin\n,\nSjögren,ibuprofen\ngout,prednisone\n".encode(
                "cp1252"
            ),
        ),
    ]
    with Server(tmp_path) as first:
        visitor = (
            visit("/", first)
            .click("Upload files")
            .upload(*files)
            .sees("Read 3 parts, 8 vertices, 10 edges")
        )
        visitor.click("Find its cliques").sees("3 maximal cliques")
        visitor.rows().filter(has_text="prednisone").click()
        visitor.settle().tick("Star")
        visitor.type("Note", "check **this**").saving("Picture")
        assert "prednisone" in [
            element.text for element in ET.fromstring(visitor.download("Save as SVG")).iter()
        ]
        assert round(Image.open(io.BytesIO(visitor.download("Save as PNG"))).info["dpi"][0]) == 600
        picture = save("picture.html", visitor.download("Save as HTML"))
        visitor.close().click("Filter").choose("With none of", "ibuprofen").close().sees("2 of 3")
        saved = save("mine.kpx", visitor.saving("Workspace").download("Save the workspace"))
    assert visit(picture.as_uri()).pictured() == {
        "prednisone",
        "NR3C1",
        "gout",
    }
    with Server(tmp_path) as second:
        visitor = (
            visit("/graph", second)
            .click("Open a workspace", "tab")
            .upload(save("cut.kpx", saved.read_bytes()[:-50]))
        )
        visitor.sees("cut.kpx: it is damaged").sees("9 vertices, 15 edges").upload(saved)
        visitor.sees("2 of 3 maximal cliques").sees("without ibuprofen").tick("Starred").sees(
            "1 starred"
        )
        assert visitor.page.get_by_label("Note", exact=True).input_value() == "check **this**"


def test_a_doubtful_file_is_settled_on_the_page(visit, save):
    visitor = (
        visit("/")
        .click("Upload files")
        .upload(save("n.csv", "1,1\n1,2\n2,1\n"))
        .sees("stands at both ends")
    )
    visitor.tick("two columns are two parts (--two-mode)").sees("Read 2 parts, 4 vertices, 3 edges")
    visitor.upload(save("wide.csv", "gene,lab,disease,score\nA,n,x,0.9\nB,s,x,0.1\n")).sees(
        "which of its columns"
    )
    visitor.page.get_by_role("button", name="Remove", exact=True).last.click()
    visitor.settle()
    visitor.click("Read these columns").sees("3 vertices, 2 edges")
    visitor.click("Keep only").type("Least weight of an edge", 0.5).sees("3 vertices, 1 edge")


def test_slips_are_mended_with_a_click_and_the_files_stay(visit, save):
    files = [
        save("a.csv", "drug,Target\naspirin,PTGS1\nAspirin,PTGS2\nTotal,2\n"),
        save("b.csv", "Gene symbol,disease\nPTGS1,pain\nPTGS2,pain\n"),
        save("c.csv", "disease,drug\npain,aspirin\n"),
    ]
    visitor = visit("/").click("Upload files").upload(*files).sees("Read 4 parts")
    visitor.click("Make them one part").click("Merge them").sees(
        "Read 3 parts, 4 vertices, 5 edges"
    )
    visitor.click("Find its cliques").sees("1 maximal clique").tick("Star").type("Note", "=mine")
    visitor.go("Graph").sees("preview and corrections").upload(
        save("c.csv", "disease,drug\n" + "pain,aspirin\npain,x\n")
    )
    visitor.sees("Read 3 parts, 5 vertices").upload(save("d.csv", "")).sees(
        "d.csv: the file is empty"
    )
    visitor.go("Cliques").saving("Table")
    assert visitor.download("Download the table").decode().count(",yes,'=mine,") == 1
    saved = save("mine.kpx", visitor.saving("Workspace").download("Save the workspace"))
    visitor.close().go("Graph").click("Samples", "tab").click("Southern Women").sees(
        "This graph lacks 1 starred clique"
    )
    visitor.click("Upload", "tab").upload(saved).tick("Starred").sees("1 starred")


def test_a_pasted_table_is_corrected_and_its_parts_are_named(visit):
    visitor = visit("/").click("Upload files").tick("Or paste a table")
    visitor.type("Pasted table", "Alice,Chess\nBob,Tennis", "Tab").sees("a header or a row of data")
    visitor.choose("First row is a header", "no").sees("Read 2 parts, 4 vertices, 2 edges")
    visitor.tick("Rename or merge parts and ids").type("Call left", "player").sees("player (2)")
    visitor.go("Cliques").go("Graph").sees("Read 2 parts").click("Remove all").sees("player (2)")


def test_a_click_on_a_row_counts_after_a_tick(visit):
    visitor = visit("/cliques?sample=southern-women").sees("63 maximal cliques")
    visitor.tick_row(1).sees("Clique 2:").select_row(4).sees("Clique 5:")
    visitor.tick_row(1).tick_row(2).sees("Cliques 2 and 3")


def test_building_from_records(visit, save):
    visitor = (
        visit("/graph")
        .click("Build", "tab")
        .tick("records")
        .upload(save("r.csv", "drug,gene,disease\na,b,c\na,b,?\n"))
    )
    visitor.click("Build the graph").sees("3 parts, 3 vertices, 3 edges").sees(
        "A set-intersection graph: part"
    )


def test_a_lecturer_draws_compares_and_hands_out(visit, save):
    visitor = (
        visit("/graph").click("Edit", "tab").click("Start a new drawing").sees("0 maximal cliques")
    )
    places = visitor.drawn()
    assert visitor.click_vertex("a2").sees("the other end").drawn() == places
    visitor.click_vertex("a2")
    for first, second in (("a1", "b1"), ("b1", "c1"), ("c1", "a1"), ("a2", "b2")):
        visitor.click_vertex(first).click_vertex(second)
    visitor.sees("6 vertices, 4 edges").click("Undo").sees("6 vertices, 3 edges").sees(
        "{a1, b1, c1}"
    )
    visitor.click("part C").sees("7 vertices").choose("Choose a vertex", "c2").click(
        "Remove the chosen"
    ).sees("6 vertices")
    visitor.go("Compare").sees("They agree: all 5 that finished found the same 1 clique").sees(
        "wasted leaf"
    )
    handout = save(
        "handout.html",
        visitor.click("Trace it")
        .sees("by mmce")
        .click("Save or open")
        .download("Download the player"),
    )
    visit(handout.as_uri()).sees("{a1, b1, c1}")


def test_every_lesson_checks_its_question_and_leads_on(visit):
    visitor = visit("/learn")
    for title in LESSONS:
        visitor.tick(title).click("Show the answer")
        answer = re.match(
            r"It is (.+?)\. ", visitor.page.get_by_text(re.compile("^It is ")).inner_text()
        )[1]
        (visitor.type("Your answer", answer) if answer.isdecimal() else visitor.tick(answer)).sees(
            "Right."
        )
    visitor.click_vertex("3").click_vertex("4").sees("Put the edges back")
    visitor.type("Your answer", 99).sees("Not quite").click("Step through it in Trace").sees(
        "12 vertices, 29 edges"
    )
    visitor.sees("gives one maximum clique")


@pytest.mark.parametrize("stop", [False, True])
def test_a_preset_fills_in_and_downloads(visit, stop):
    visitor = visit("/compare").click("The papers' experiments", "tab")
    if stop:
        visitor.page.get_by_role("button", name="Run it").click()
        visitor.sees("all that finished agree").press("Stop").sees("stopped early")
        visitor.sees("No verdict").sees("says nothing about the rest")
    else:
        visitor.choose("Experiment", "Chen, Figure 2").press("Run it").sees(
            "32 runs; all that finished agree"
        )
        visitor.sees("iMMCE is faster than MMCE: true in")
        assert len(visitor.settle().download("Download CSV").splitlines()) == 33


def test_near_misses_show_long_names_whole_and_as_text(visit, save):
    name = f"<img src=x> {'a very long name ' * 12}type 3"
    edges = f"drug,gene\nd1,g1\nd1,g2\nd2,g1\nd2,g2\nd1,{name}\n"
    visitor = visit("/").click("Upload files").upload(save("edges.csv", edges))
    visitor.click("Find its cliques").sees("2 maximal cliques")
    table = visitor.page.get_by_role("region", name="Near misses")
    expect(table.get_by_role("cell").filter(has_text=name)).to_have_count(1)
    assert table.evaluate("box => box.scrollWidth <= box.clientWidth")
