"""Labels as a browser sets them, and the pictures on the Cliques page."""

from dataclasses import replace

import pytest

import kpcore as kp
from kpcore.model.arrays import texts
from kpcore.output.pictures.drawing import VIEWS
from tests.kpcore.analysis.planted import planted

FAULTS = """() => [...document.querySelectorAll("svg")].flatMap((svg) => {
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll("text")];
  const boxes = texts.map((text) => text.getBoundingClientRect());
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 3.5
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3.5;
  return boxes.flatMap((a, i) => {
    const outside = a.left < frame.left || a.right > frame.right || a.top < frame.top
      || a.bottom > frame.bottom;
    const other = boxes.findIndex((b, j) => j < i && meet(a, b));
    const fault = [svg.ariaLabel, texts[i].textContent, texts[other]?.textContent];
    return outside || other >= 0 ? [fault] : [];
  });
})"""


def faults(browser, pictures):
    with browser.new_page() as page:
        page.set_content("".join(f"<p>{picture.svg()}</p>" for picture in pictures))
        return page.evaluate(FAULTS)


def every_view(graph, group):
    return [kp.draw(graph, group, view, title=view) for view in VIEWS]


@pytest.mark.parametrize("name", ["hetionet", "biosnap_ctd", "hpo"])
def test_labels_of_the_largest_real_cliques(browser, data, name):
    graph = kp.sample(name) if name == "hpo" else kp.read(*(data / name).iterdir())
    found = kp.find(graph)
    largest = found.take([found.sizes.argmax(), found.edge_counts.argmax()])
    pictures = [picture for clique in largest for picture in every_view(graph, clique)]
    assert (
        faults(browser, [*pictures, kp.draw(graph, largest), kp.draw(graph, kp.modules(found))])
        == []
    )


@pytest.mark.parametrize("sizes", [[4, 9, 2, 30, 6], [3] * 8, [1, 1], [1, 1, 1], [1], [25]])
@pytest.mark.parametrize(
    "label", ["{}", "WMW wide name " * 6 + "{}", "W" * 88 + "{}", "前脑无裂畸形" * 7 + "{}"]
)
def test_labels_of_every_shape_and_script(browser, sizes, label):
    graph = kp.generate("complete", sizes=sizes)
    graph = replace(graph, names=texts([label.format(name) for name in graph.names]))
    assert faults(browser, every_view(graph, kp.find(graph)[0])) == []


def test_the_list_and_every_view_fit_the_first_screen(visit, tmp_path):
    kp.write(planted(3, seed=1, groups=3)[0], tmp_path / "g.tsv")
    visitor = visit("/").click("Upload files").upload(tmp_path / "g.tsv").click("Find its cliques")
    page = visitor.sees("Module 1:").page
    for view in ("Matrix", "Network", "Map"):
        visitor.click(view, "radio")
        for box in (page.locator(".frame svg"), page.get_by_role("listbox", name="The list of")):
            assert box.bounding_box()["y"] + box.bounding_box()["height"] <= 768
    page.locator('[data-module="3"] text').first.click()
    name = min(visitor.settle().sees("Module 3:").pictured())
    visitor.click_vertex(name).sees(f"id: {name}")
