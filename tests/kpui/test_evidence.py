"""What matters in a result, on the Cliques page."""

import csv
import io

import pytest

import kpcore as kp
from tests.kpcore.analysis.planted import planted


@pytest.fixture
def opened(visit, tmp_path):
    graph = planted(3, seed=1, groups=3)[0]
    kp.write(graph, tmp_path / "g.tsv")
    themes = kp.modules(kp.find(kp.read(tmp_path / "g.tsv")))
    visitor = visit("/").click("Upload files").upload(tmp_path / "g.tsv").click("Find its cliques")
    return visitor.sees(themes.headline()), themes


def test_from_a_module_to_its_cliques_and_their_export(opened):
    visitor, themes = opened
    count = len(themes.each[1].cliques)
    visitor.select_row(1).sees("Its best clique").click(f"Its {count} cliques").sees("in module 2")
    data = visitor.saving("Table").download("Download the table").decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(data)))
    assert (len(rows), {row["module"] for row in rows}) == (count, {"2"})
    assert float(rows[0]["surprise"]) == themes.each[1].surprise
    assert int(rows[0]["clique"]) == 1 + (themes.scores > themes.each[1].surprise).sum()
    assert rows[0]["method"].startswith(f"{count} of {len(themes.found):,} maximal cliques")


def test_leads_a_list_and_shuffles_reach_the_methods(opened):
    visitor, themes = opened
    visitor.click("Leads", "tab").sees("Ranking by degree alone").sees("resembles")
    visitor.click("Your list", "tab").type(
        "Paste ids or names", " ".join([*themes[2]["B"], "/etc/x"]), "Tab"
    )
    visitor.sees("Nothing matched '/etc/x'").sees("Hits among the cliques")
    visitor.click("Shuffle test", "tab").type("Shuffles", 4).sees("None of 4 shuffled graphs")
    visitor.click("Methods", "tab")
    for flag in ("kpx modules", "kpx leads", "--backtest", "--match list.txt", "--shuffles 4"):
        visitor.sees(flag)


def test_a_hub_is_left_out_and_the_query_is_kept(visit, save):
    rows = "".join(f"hub,g{n}\nhub,h{n}\nd{n},g{n}\nd{n},h{n}\n" for n in range(40))
    visitor = visit("/").click("Upload files").upload(save("t.csv", f"drug,gene\n{rows}"))
    visitor.click("Find its cliques").click("More options").type("From gene, at least", 2).close()
    visitor.sees("hub is in 41 of the 41").click("Leave it out").sees("40 maximal cliques")
    visitor.sees("2 from gene").go("Graph").click("Keep only").type("Most edges (--max-degree)", 1)
    visitor.sees("0 vertices, 0 edges").sees("2 from gene")
