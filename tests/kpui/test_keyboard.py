"""The three journeys, with no pointer."""


def test_a_student_learns_why_immce_cuts(visit):
    visitor = visit("/").tab_to("New to cliques", "Enter").sees("Four kinds of clique")
    visitor.tab_to("Four kinds", *["ArrowDown"] * 3).sees("looks ahead")
    visitor.tab_to("Show the answer", "Enter").sees("so this branch is cut")
    visitor.tab_to("Step through it", "Enter").sees("Search tree").sees("by immce")
    visitor.keys("p").sees("this branch is cut")


def test_a_lecturer_draws_and_hands_out(visit):
    visitor = (
        visit("/graph").tab_to("Samples", *["ArrowRight"] * 4, "Enter").sees("Start a new drawing")
    )
    visitor.tab_to("Start a new drawing", "Enter").tab_to("Choose a vertex")
    for name in ("a1", "b1", "b1", "c1", "c1", "a1"):
        visitor.page.keyboard.type(name)
        visitor.keys("ArrowDown", "Enter")
    visitor.sees("{a1, b1, c1}").tab_to("Compare", "Enter", backwards=True).sees("They agree")
    visitor.tab_to("Trace it", "Enter").sees("Search tree").tab_to("Save or open", "Enter")
    with visitor.page.expect_download() as started:
        visitor.tab_to("Download the player", "Enter")
    assert started.value.suggested_filename == "mmce-trace.html"


def test_a_biologist_chooses_stars_and_saves(visit, save):
    visitor = visit("/").tab_to("Upload files", "Enter").sees("Several files make one graph")
    with visitor.page.expect_file_chooser() as asked:
        visitor.tab_to("Or paste a table").tab_to("Upload", "Enter", backwards=True)
    asked.value.set_files(save("t.csv", "drug,gene\nasa,G1\nasa,G2\nibu,G2\nibu,G3\n"))
    visitor.sees("Read 2 parts").tab_to("Find its cliques", "Enter").sees("3 maximal cliques")
    visitor.tab_to("The list of", "ArrowDown").sees("Clique 2:")
    visitor.keys("Space", "ArrowDown", "Space").sees("Cliques 2 and 3")
    visitor.keys("ArrowUp", "Escape").tab_to("Star", "Enter").sees("Unstar")
    visitor.tab_to("Save", "Enter")
    with visitor.page.expect_download() as started:
        visitor.tab_to("Save as PNG", "Enter")
    assert started.value.suggested_filename == "clique.png"
