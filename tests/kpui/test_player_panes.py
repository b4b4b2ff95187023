"""The graph, tree and bits panes, mounted without the player's controls."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

import kpcore as kp
from kpcore.output.player.bundle import payload, player_script, player_style
from kpcore.output.webpage import page as web_page
from tests.kpui.driver import Visitor

MOUNT = """
window.editing = { toggle: (u, v) => toggled.push([u, v]), places: new Map() };
Object.assign(window, { toggled: [], clicked: [], jumps: [] });
window.mount = async (packed, edits, [width, height, type]) => {
  const model = (window.model = indexTrace(await unpack(packed)));
  const views = [graphPane(model, edits ? editing : undefined),
    treePane(model, (step) => jumps.push(step)), bitsPane(model)];
  for (const { element } of views) {
    element.style.cssText = `flex:none;width:${width}px;height:${height}px`;
  }
  const root = el("div", { class: "kpx-player", style: `display:block;font-size:${type}px` },
    views.map((view) => view.element));
  root.onclick = ({ target }) => clicked.push(target.closest("[data-vertex]")?.dataset.vertex);
  document.getElementById("host").replaceChildren(root);
  (window.show = (step) => drawAll(root, views, step))(0);
};
"""
PHONE, LAPTOP, HALL = (370, 300, 14), (600, 400, 14), (1200, 800, 28)


@pytest.fixture
def mount(browser, tmp_path):
    file = tmp_path / "panes.html"
    file.write_text(
        web_page("Panes", '<div id="host"></div>', player_style(), player_script() + MOUNT), "utf-8"
    )
    context = browser.new_context(viewport={"width": 1300, "height": 1300}, has_touch=True)
    visitor = Visitor(browser, "file:", context=context).open(file.as_uri())

    def mounted(trace, size=LAPTOP, edits=False):
        visitor.page.evaluate("(given) => mount(...given)", [payload(trace), edits, size])
        return visitor.page

    yield mounted
    context.close()
    assert not visitor.problems


def small_trace():
    return kp.trace(kp.sample("bitclq"), algorithm="immce")


def vertex(page, index):
    return page.locator(f'.graph [data-vertex="{index}"] .halo')


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def touch(page, *moments):
    """Each moment is where the fingers are."""
    session = page.context.new_cdp_session(page)
    kinds = ["touchStart", *["touchMove"] * (len(moments) - 1), "touchEnd"]
    for kind, fingers in zip(kinds, [*moments, []], strict=True):
        points = [{"x": x, "y": y} for x, y in fingers]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


def test_two_vertices_or_an_edge_toggle_but_not_in_a_quiz(mount):
    page = mount(small_trace(), edits=True)
    for index in (2, 2, 0, 4):
        page.mouse.click(*centre(vertex(page, index)))
    assert page.evaluate("[toggled, clicked]") == [[[0, 4]], ["2", "2", "0", "4"]]
    on_first_edge = page.locator(".graph .edges.live").evaluate(
        """(path) => {
        const { x, y } = path.getPointAtLength(60).matrixTransform(path.getScreenCTM());
        return [x, y]; }"""
    )
    page.mouse.click(*on_first_edge)
    assert page.evaluate("toggled") == [[0, 4], page.evaluate("model.graph.edges[0]")]
    page.evaluate("model.hidesFuture = true; toggled.length = clicked.length = 0; show(0)")
    for point in (centre(vertex(page, 0)), centre(vertex(page, 4)), on_first_edge):
        page.mouse.click(*point)
    assert page.evaluate("[toggled, clicked]") == [[], ["0", "4", None]]
    expect(page.locator(".edit-hint")).not_to_contain_text("toggle")


@pytest.mark.parametrize("edits", [True, False])
def test_a_dragged_vertex_stays_and_is_not_clicked(mount, edits):
    page = mount(small_trace(), HALL, edits)
    drag(page, centre(vertex(page, 3)), (500, 300))
    if edits:
        mount(kp.trace(kp.sample("bitclq"), algorithm="mmce"), HALL, edits)
    page.evaluate("show(3)")
    assert centre(vertex(page, 3)) == pytest.approx((500, 300), abs=2)
    assert page.evaluate("[toggled, clicked]") == [[], []]


def test_a_finger_drags_a_vertex(mount):
    page = mount(small_trace(), PHONE)
    x, y = centre(vertex(page, 1))
    touch(page, *[[(x + 20 * i, y + 15 * i)] for i in range(5)])
    assert centre(vertex(page, 1)) == pytest.approx((x + 80, y + 60), abs=2)


@pytest.mark.parametrize("sizes", [[70, 70, 2], [2] * 60])
def test_every_part_is_always_drawn(mount, sizes):
    graph = kp.generate("random", sizes=sizes, density=0.5, seed=1)
    page = mount(kp.trace(graph, algorithm="mmce", max_steps=60), PHONE)
    drawn = page.evaluate(
        """model.events.map((_, step) => { show(step);
        const all = document.querySelectorAll(".graph [data-vertex]");
        return [...all].map((mark) => +mark.dataset.vertex); })"""
    )
    assert {len(set(graph.part_of[vertices])) for vertices in drawn} == {len(sizes)}


def test_colours_and_the_branching_set_are_the_traces(mount):
    trace = small_trace()
    trace.events[1] = replace(trace[1], colours=((0, 0), (4, 11)), branching=0b100010011)
    page = mount(trace)
    page.evaluate("show(1)")
    assert page.locator(".graph .colour").all_text_contents() == ["1", "12"]
    assert page.locator(".bits .colours td").all_text_contents() == [
        "1",
        "",
        "",
        "",
        "12",
        *[""] * 4,
    ]
    assert page.locator(".bits .branching td").all_text_contents() == list("110010001")


def test_real_names_do_not_overlap_and_type_follows_the_root(mount):
    graph = kp.sample("hpo")
    trace = kp.trace(graph, around=graph.ids[0], around_size=15, max_steps=50)
    heights = []
    for size in (LAPTOP, HALL):
        page = mount(trace, size)
        names = page.locator(".graph .name").evaluate_all(
            """(all) => all.map((text) => [+text.parentNode.dataset.vertex, text.textContent,
            text.getBoundingClientRect().toJSON()])"""
        )
        assert len(names) > trace.cliques.graph.vertex_count / 2
        for index, text, box in names:
            assert trace.cliques.graph.names[index][:8] in text
            assert not any(
                min(box["right"], other["right"]) > max(box["left"], other["left"])
                and min(box["bottom"], other["bottom"]) > max(box["top"], other["top"]) + 3
                for each, _, other in names
                if each != index
            )
        heights.append(
            [page.locator(kind).first.bounding_box()["height"] for kind in (".name", ".here td")]
        )
    assert heights[1] == pytest.approx([2 * height for height in heights[0]], rel=0.15)


def tree_view(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    return page.locator(".tree canvas")


def picture(canvas):
    return canvas.evaluate("(canvas) => canvas.toDataURL()")


def long_trace(steps):
    graph = kp.generate("random", sizes=[9] * 3, density=0.6, seed=1)
    return kp.trace(graph, algorithm="immce", max_steps=steps)


def test_the_summary_counts_steps_by_outcome_and_a_click_jumps(mount):
    trace = small_trace()
    page = mount(trace)
    box = tree_view(page, "Work").bounding_box()
    for outcome, words in (("prune", "pruned"), ("found", "found")):
        steps = sum(trace.nodes[event.node].outcome == outcome for event in trace)
        expect(page.locator(".fates span", has_text=words)).to_contain_text(
            f"{steps / len(trace):.0%}"
        )
    children = [node for node in trace.nodes if node.parent == 0 and node.outcome != "skipped"]
    for node in children:
        share = (node.first + node.last + 1) / 2 / len(trace)
        page.mouse.click(box["x"] + share * box["width"], box["y"] + 70)
    assert page.evaluate("jumps") == [node.decided or node.first for node in children]


@pytest.mark.parametrize("view", ["Whole", "Work"])
def test_wheel_drag_pinch_and_buttons_move_the_view_without_jumping(mount, view):
    page = mount(long_trace(500))
    canvas = tree_view(page, view)
    x, y = centre(canvas)
    seen = [picture(canvas)]
    for act in (
        lambda: touch(page, *[[(x - 20 * i, y), (x + 20 * i, y)] for i in range(1, 5)]),
        lambda: drag(page, (x, y), (x - 90, y)),
        lambda: page.mouse.wheel(0, -200),
        lambda: tree_view(page, "Zoom in"),
        lambda: tree_view(page, "Zoom out") and tree_view(page, "Zoom out"),
    ):
        act()
        page.wait_for_function(
            "(seen) => !seen.includes(document.querySelector('canvas').toDataURL())", arg=seen
        )
        seen.append(picture(canvas))
    assert picture(tree_view(page, "Fit the tree")) == seen[0]
    assert page.evaluate("jumps") == []


@pytest.mark.parametrize("view", ["Near", "Whole", "Work"])
@pytest.mark.parametrize("step", [6, 25])
def test_in_a_quiz_the_tree_does_not_depend_on_later_steps(mount, view, step):
    looks = []
    for steps in (step + 3, step + 12):
        page = mount(long_trace(steps), (1200, 400, 14))
        page.evaluate(f"model.hidesFuture = true; show({step})")
        canvas = tree_view(page, view)
        drawn = page.locator(".tree svg").inner_html() if view == "Near" else picture(canvas)
        looks.append((drawn, page.locator(".tree .key").inner_text()))
    assert looks[0] == looks[1]
