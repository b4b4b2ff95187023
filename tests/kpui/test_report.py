"""The report in a browser, and the button that prepares it."""

import hashlib
import html
import re

import pytest
from playwright.sync_api import expect
from streamlit.testing.v1 import AppTest

import kpcore as kp
from kpcore.files.raw.content import Source
from kpcore.model.graph import numbered_graph
from kpcore.model.origin import Origin
from kpcore.output.report.document import report_page
from kpcore.output.report.provenance import Provenance
from kpui.state.uploads import Upload
from kpui.state.workspace import Workspace
from tests.kpcore.analysis.planted import planted
from tests.kpui.driver import PATIENCE, Visitor

HOSTILE = "</script><img src=x onerror=document.title=1>{{7*7}}\"'&amp;"
TABLE = b"drug,gene\na,x\na,y\nb,x\n"


@pytest.fixture(scope="module")
def themes():
    plain = planted(2, seed=1, groups=2)[0]
    parts = {
        part + HOSTILE: [label + HOSTILE for label in plain.ids[plain.part_of == index]]
        for index, part in enumerate(plain.parts)
    }
    return kp.modules(kp.find(numbered_graph(parts, *plain.edges)))


@pytest.fixture
def page(browser, themes, tmp_path):
    path = tmp_path / "report.html"
    provenance = Provenance(Origin(HOSTILE, "read", files=(HOSTILE,)), {}, [HOSTILE])
    path.write_bytes(report_page(themes, provenance, (0, 1)))
    reader, requests = Visitor(browser, "file:"), []
    reader.page.on("request", lambda request: requests.append(request.url))
    yield reader.open(path.as_uri()).page
    reader.page.context.close()
    assert requests == [path.as_uri()] and not reader.problems


def test_labels_stay_text(page):
    assert page.title() == f"Cliques in {HOSTILE}"
    assert page.locator("img").count() == 0 and page.locator("script").count() == 2
    for place in ("#read", "#module-1 h3", "#module-1 dd", "#leads .end", "#rows", "pre"):
        expect(page.locator(place).first).to_contain_text(HOSTILE)


def test_searching_the_table(page, themes):
    cliques = [{label for side in clique.values() for label in side} for clique in themes.found]
    first, second = (side[0] for side in themes[0].values())
    search, status = page.get_by_label("Search the cliques"), page.get_by_role("status")
    search.fill("V1")
    count = sum(any("v1" in label for label in clique) for clique in cliques)
    expect(status).to_contain_text(f"{count:,} cliques with")
    page.get_by_role("button", name="Show more").click()
    expect(page.locator("#rows tr")).to_have_count(120)
    page.get_by_label("Whole names").check()
    expect(page.locator("#rows tr")).to_have_count(0)
    search.fill(first)
    expect(status).to_contain_text(f"{sum(first in clique for clique in cliques)} cliques with")
    page.get_by_label("Whole names").uncheck()
    search.fill(";".join(label.partition("/")[0] for label in (first, second)))
    expect(status).to_contain_text(f"{sum({first, second} <= c for c in cliques)} cliques with")


def test_from_the_map_to_a_module_and_its_cliques(page, themes):
    page.locator('#map [data-module="2"] circle').first.click(force=True)
    expect(page.locator("article:target")).to_have_id("module-2")
    page.locator("#module-2 [data-cliques-of]").click()
    count = len(themes.each[1].cliques)
    expect(page.get_by_role("status")).to_contain_text(f"{count} cliques in module 2")


def _button_alone(workspace, themes):
    from kpui.cliques.report import report_button  # noqa: PLC0415 - run as a script of its own

    report_button(workspace, themes)


@pytest.mark.parametrize(
    ("uploaded", "vouched"), [(TABLE, True), (TABLE + b"b,y\n", False), (None, False)]
)
def test_the_button_vouches_only_for_uploads_that_give_the_graph(save, uploaded, vouched):
    name = str(save("t.csv", TABLE))
    workspace = Workspace(kp.read(Source(name, TABLE)), Origin("t", "read", files=(name,)))
    workspace.uploads.add([Upload(name, uploaded)] if uploaded else [])
    arguments = workspace, kp.modules(kp.find(workspace.graph))
    app = AppTest.from_function(_button_alone, args=arguments, default_timeout=PATIENCE / 1000)
    assert not app.run().exception and not workspace.jobs
    app.button[0].click().run()
    page = workspace.jobs["result report"][1].result().decode()
    assert app.run().get("download_button") and not app.exception
    assert (hashlib.sha256(TABLE).hexdigest() in page) == ("SHA-256" in page) == vouched
    assert f"kpx report {name} --goal maximal -o report.html" in page


def test_stars_and_their_notes_are_in_the_report():
    workspace = Workspace(kp.read(Source("t.csv", TABLE)), Origin("t"))
    arguments = workspace, kp.modules(kp.find(workspace.graph))
    app = AppTest.from_function(_button_alone, args=arguments, default_timeout=PATIENCE / 1000)
    for note in ("first", "<b>second"):  # a changed note asks for a new report
        workspace.stars[0, 2, 3] = note
        app.run().button[0].click().run()
        page = workspace.jobs["result report"][1].result().decode()
        starred = page[page.index('id="starred"') :].partition("</section>")[0]
        assert re.findall("<bdi>(.*?)</bdi>", starred) == [html.escape(note), "a", "x", "y"]
