"""A running app, and a person in front of it."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import nullcontext, suppress
from pathlib import Path

from ephemeral_port_reserve import reserve
from playwright.sync_api import TimeoutError as BrowserTimeoutError
from playwright.sync_api import expect

PATIENCE = int(os.environ.get("KPX_PATIENCE", "150")) * 1000  # a search may wait for the compiler
CHROMIUM_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]

# A skeleton stands in for a widget whose script the browser is still fetching.
IDLE = '[data-test-script-state="notRunning"]:not(:has([data-testid=stSkeleton])) .kpx-context'
FOCUSED_NAME = """() => {
  let focused = document.activeElement;
  while (focused.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  if (!focused.matches("a, button, input, summary, [role=tab], [role=listbox]")) return "";
  return focused.ariaLabel ?? focused.labels?.[0]?.innerText ?? focused.innerText;
}"""


class Server:
    def __init__(
        self,
        folder,
        command=(sys.executable, "-m", "kpcli", "app", "--no-browser", "--port"),
        **popen,
    ):
        self.port = reserve()  # a port merely found free could be taken while the app starts
        self.url, self.log = f"http://127.0.0.1:{self.port}", folder / "server.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*command, str(self.port)], stdout=log, stderr=log, **{"cwd": folder, **popen}
            )

    def __enter__(self):
        while self.process.poll() is None:
            with suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
                return self
            time.sleep(0.1)
        raise RuntimeError(self.log.read_text())

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()


class Visitor:
    def __init__(self, browser, url, scheme="light", context=None):
        context = context or browser.new_context(
            viewport={"width": 1366, "height": 768}, base_url=url, color_scheme=scheme
        )
        self.page, self.problems = context.new_page(), []
        self.page.set_default_timeout(PATIENCE)
        local = (url, "data:", "blob:", "file:")
        self.page.on(
            "request",
            lambda request: request.url.startswith(local) or self.problems.append(request.url),
        )
        self.page.on("pageerror", self.problems.append)
        self.unanswered = False  # the browser has sent something, and the server nothing since
        self.page.on("websocket", self.listen)

    def listen(self, connection):
        connection.on("framesent", lambda _: setattr(self, "unanswered", True))
        connection.on("framereceived", lambda _: setattr(self, "unanswered", False))

    def open(self, path):
        self.page.goto(path)
        if path.startswith("file:"):
            return self
        self.page.wait_for_function("sessionStorage.getItem('kpx-workspace')")
        return self.settle()

    def settle(self):
        """Wait until the page has stopped changing."""
        for _ in range(2):
            self.page.wait_for_timeout(250)
            deadline = time.monotonic() + 10  # some messages get no answer
            while self.unanswered and time.monotonic() < deadline:
                self.page.wait_for_timeout(50)
            self.page.wait_for_selector(IDLE)
        return self

    def go(self, name):
        self.page.get_by_test_id("stHeader").get_by_role("link", name=name).click()
        return self.settle()

    def click(self, name, role="button", exact=False):
        self.page.get_by_role(role, name=name, exact=exact).first.click()
        return self.settle()

    def tick(self, label):
        self.page.get_by_text(label, exact=True).locator("visible=true").first.click()
        return self.settle()

    def type(self, label, value, key="Enter"):
        self.page.get_by_label(label, exact=True).locator("visible=true").first.fill(str(value))
        self.page.keyboard.press(key)
        return self.settle()

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label).locator("visible=true").first
        entry = self.page.get_by_role("option", name=option).first
        for patience in (5000, 5000, 15_000, PATIENCE):  # scrolling or a redraw closes the list
            box.click()
            box.fill("")
            box.fill(option)
            with suppress(BrowserTimeoutError) if patience < PATIENCE else nullcontext():
                entry.wait_for(timeout=patience)
                break
        expect(self.page.locator("[role=listbox][aria-busy=true]:visible")).to_have_count(0)
        entry.click()  # no second try: after a slow click that landed, the entry is gone
        if box.get_attribute("aria-expanded") == "true":
            self.page.keyboard.press("Tab")
        return self.settle()

    def upload(self, *paths):
        self.page.get_by_test_id("stFileUploader").locator("visible=true").first.locator(
            "input"
        ).set_input_files(paths)
        return self.settle()

    def download(self, name):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=name).locator("visible=true").first.click()
        return Path(started.value.path()).read_bytes()

    def press(self, name):
        """Click a button on a page that does not come to rest."""
        self.page.get_by_test_id("stMain").get_by_role("button", name=name).first.click()
        return self

    def tab_to(self, name, *keys, backwards=False):
        """Press Tab until a control of this name has the focus, and then press `keys`."""
        for _ in range(80):
            self.page.keyboard.press("Shift+Tab" if backwards else "Tab")
            if name in self.page.evaluate(FOCUSED_NAME):
                return self.keys(*keys)
        raise AssertionError(f"the keyboard does not reach {name}")

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.settle()
        return self

    def close(self):
        self.page.keyboard.press("Escape")
        return self.settle()

    def rows(self):
        return self.page.get_by_role("listbox", name="The list of").get_by_role("option")

    def select_row(self, index):
        self.rows().nth(index).click()
        return self.settle()

    def tick_row(self, index):
        self.rows().nth(index).locator(".tick").click()
        return self.settle()

    def saving(self, what):
        """Open a tab of the Cliques page's Save menu."""
        if not self.page.get_by_role("tab", name=what, exact=True).is_visible():
            self.page.locator(".st-key-save_menu button").first.click()
        return self.settle().click(what, "tab", exact=True)

    def pictured(self):
        """The names in the drawing of a clique or a module."""
        marks = self.page.locator("svg [data-name]")
        marks.first.wait_for()
        return set(marks.evaluate_all("marks => marks.map((mark) => mark.dataset.name)"))

    def click_vertex(self, name):
        if (named := self.page.locator(f'svg [data-name="{name}"] text')).count():
            named.first.click()
            return self.settle()
        place = next(vertex for vertex in self.drawn() if vertex["name"] == name)
        self.page.locator("[data-vertices]").first.click(
            position={"x": place["x"], "y": place["y"]}
        )
        return self.settle()

    def drawn(self, index=0):
        """The vertices in a network picture, with where they are."""
        picture = self.page.locator("[data-vertices]").nth(index)
        return json.loads(picture.get_attribute("data-vertices"))

    def sees(self, words):
        expect(self.page.get_by_text(words).locator("visible=true").first).to_be_visible()
        return self
