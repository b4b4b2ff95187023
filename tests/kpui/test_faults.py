"""Interruptions and crowds."""

import os
import time
from io import BytesIO
from pathlib import Path

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.kpui.driver import Server

ENDLESS = '/cliques?generate=extremal&options={"p":30}'
COUNTING = "cliques after"


def is_busy(server):
    def ticks():
        return sum(
            map(
                int,
                Path(f"/proc/{server.process.pid}/stat").read_text().rsplit(")")[1].split()[11:13],
            )
        )

    before = ticks()
    time.sleep(1)
    return ticks() - before > os.sysconf("SC_CLK_TCK") / 5


@pytest.mark.timeout(600)  # ten tabs share the cores with an endless search
@pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="reads processor time from /proc")
def test_a_search_survives_pages_and_reloads_but_not_its_tab(visit, tmp_path):
    with Server(tmp_path) as server:
        visitor = (
            visit(ENDLESS, server)
            .sees("filled the memory budget")
            .press("Count them all")
            .sees(COUNTING)
        )
        visitor.go("Home").page.reload()
        visitor.settle().sees("90 vertices").go("Cliques").sees(COUNTING)

        crowd = [
            visit(f'/cliques?generate=complete&options={{"sizes":[{size},1]}}', server, visitor)
            for size in range(2, 11)
        ]
        for size, other in enumerate(crowd, 2):
            other.sees(f"{size + 1} vertices, {size} edges").sees("1 maximal clique")
            other.page.goto("about:blank")
        for size, other in enumerate(crowd, 2):  # a class that reloads together loses nothing
            other.open("/").sees(f"{size + 1} vertices, {size} edges").page.close()
        assert is_busy(server)
        visitor.page.close()
        assert not all(is_busy(server) for _ in range(60))
        assert "Traceback" not in server.log.read_text()


def test_a_reload_does_not_follow_an_old_link_again(visit):
    visitor = (
        visit("/graph?sample=k222").sees("6 vertices").click("Southern Women").sees("32 vertices")
    )
    visitor.page.reload()
    visitor.settle().sees("32 vertices")


def test_changing_the_query_or_the_graph_mid_search(visit):
    visitor = visit(ENDLESS + '&query={"goal":"edge-maximum"}&lb=10')
    visitor.type("Lower bound", 31).sees("No cliques. Part A has 30 vertices").type(
        "Lower bound", 1
    )
    visitor.go("Graph").click("Southern Women").go("Cliques").sees("63 maximal cliques")
    visitor.click("More options").choose("Algorithm", "BitCLQ").close().sees(
        "finds one-per-part cliques, not maximal ones"
    )
    visitor.choose("Goal", "one-per-part").sees("89 one-per-part cliques").sees("by bitclq")
    visitor.page.reload()
    visitor.settle().sees("89 one-per-part cliques")


def test_stopping_a_long_generation_keeps_the_graph(visit):
    visitor = visit("/graph?sample=k222").click("Generate", "tab")
    visitor.page.get_by_label("Part sizes", exact=True).fill("3x4000")
    visitor.press("Generate").sees("Generating").press("Stop")
    visitor.sees("It was stopped, and nothing has changed").sees("6 vertices, 12 edges")


def test_a_bad_link_is_named_in_a_tab_that_has_a_workspace(visit):
    visitor = visit("/graph?sample=k222").open("/cliques?sample=nonsense").settle()
    visitor.sees("6 vertices, 12 edges").sees("There is no sample 'nonsense'")
    expect(visitor.click("Dismiss").page.get_by_text("This link is not quite right")).to_have_count(
        0
    )


def test_a_full_disk_costs_no_upload_and_no_download(visit, save, tmp_path):
    resource = pytest.importorskip("resource")
    rows = "".join(f"drug{number},gene{number % 1000}\n" for number in range(80_000))
    large = save(
        "large.csv", f"drug,gene\n{rows}"
    )  # over the 1 MiB that stays in memory by default
    room_for_the_log = 20_000
    with Server(
        tmp_path,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room_for_the_log,) * 2),
    ) as server:
        visitor = visit("/", server).click("Upload files").upload(large)
        visitor.sees("Read 2 parts, 81,000 vertices, 80,000 edges").click("Find its cliques")
        visitor.sees("1,000 maximal cliques").saving("Table").choose("Format", "Excel")
        assert (
            len(pd.read_excel(BytesIO(visitor.download("Download the table")), engine="calamine"))
            == 1000
        )
        assert len(visitor.saving("Workspace").download("Save the workspace")) > room_for_the_log
        assert "Traceback" not in server.log.read_text()
