"""A row of tabs stays where the visitor put it, however late the server answers."""

import pytest
from playwright.sync_api import expect

# A slow line hands over one message at a time, so that the page draws every half-built state.
SLOW_LINE = """
window.line = { slow: false, held: false, deaf: false, sent: 0 };
window.WebSocket = class extends WebSocket {
  #queue = [];
  constructor(...address) {
    super(...address);
    super.addEventListener("message", (event) => {
      if (!event.isTrusted || !(line.slow || line.held || this.#queue.length)) return;
      event.stopImmediatePropagation();
      this.#queue.push(event.data);
    });
    setInterval(() => {
      if (line.held) return;
      for (const data of this.#queue.splice(0, line.slow ? 1 : Infinity))
        this.dispatchEvent(new MessageEvent("message", { data }));
    }, 25);
  }
  send(message) {
    if (line.held) line.sent += 1;
    if (!line.deaf) super.send(message);
  }
};
"""


@pytest.fixture
def visitor(visit):
    visitor = visit("/compare")
    visitor.page.add_init_script(SLOW_LINE)
    return visitor.open("/compare").sees("They agree").tab_to("On this graph")


def test_a_tab_keeps_the_focus_while_the_page_is_redrawn(visitor):
    visitor.page.evaluate("line.slow = true")
    visitor.keys("ArrowRight")
    expect(visitor.page.get_by_role("tab", name="Sweep", selected=True)).to_be_focused()


def test_a_late_answer_does_not_undo_a_newer_choice(visitor):
    page = visitor.page
    page.evaluate("line.held = true")
    page.keyboard.press("ArrowRight")
    page.wait_for_function("line.sent >= 1")
    page.evaluate("line.deaf = true")  # as when the answer overwrites a choice not yet sent
    page.keyboard.press("ArrowRight")
    page.wait_for_function("line.sent >= 2")
    page.evaluate("line.deaf = line.held = false")
    visitor.settle()
    expect(page.get_by_role("tab", name="The papers' experiments", selected=True)).to_be_focused()
