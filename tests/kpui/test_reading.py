"""Files that need a second look, mended on the page."""

import zipfile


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


def test_an_archive_is_uploaded_and_the_likeliest_columns_are_offered(visit, tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("a.csv", "herb,compound,gene,disease\nmint,C1,GA,pain\nsage,C2,GA,flu\n")
    visitor = visit("/").click("Upload files").upload(tmp_path / "all.zip")
    visitor.click("Read these columns").sees("Read 2 parts, 4 vertices, 2 edges")


def test_a_built_graph_is_mended_with_a_click(visit, save):
    sets = save("sets.gmt", "one\tGA\tGB\tGC\ntwo\tGB\tGA\tGD\tGE\n")
    visitor = visit("/graph").click("Build", role="tab").upload(sets).click("Build the graph")
    visitor.sees("5 edges").click("Keep the second field").sees("7 edges")
