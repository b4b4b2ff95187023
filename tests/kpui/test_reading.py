"""Files that need a second look, mended on the page."""


def test_lists_are_split_and_a_chain_is_allowed_with_a_click(visit, save):
    files = [
        save("a.csv", "herb,compound\nginseng,C10/C11\nmint,C11\n"),
        save("b.csv", "compound,gene\nC10,GA\nC11,GA\n"),
        save("c.csv", "gene,disease\nGA,pain\n"),
    ]
    visitor = visit("/").click("Upload files").upload(*files).sees("is read as one id")
    visitor.click("Split the lists").sees("Read 4 parts, 6 vertices, 6 edges")
    visitor.go("Cliques").sees("No cliques").click("Let those parts need no edge")
    visitor.sees("2 maximal cliques")
