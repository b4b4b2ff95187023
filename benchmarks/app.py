"""The player and the Cliques page, in Chromium."""

import re
import shutil
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from playwright.sync_api import sync_playwright

import kpcore as kp
from benchmarks.graphs import AbsentError
from benchmarks.measure import Row
from tests.kpui.driver import CHROMIUM_FLAGS, Server, Visitor

_SAMPLES = 200
# Each time is from the event until layout is done and any canvas has had its drawing commands.
_TIMED_MOVE = """(step) => {
  const slider = document.querySelector("input[type=range]");
  const start = performance.now();
  if (step === null) document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  else { slider.value = step; slider.dispatchEvent(new Event("input")); }
  document.body.getBoundingClientRect();
  return performance.now() - start;
}"""


@contextmanager
def chromium():
    if not shutil.which("chromium"):
        raise AbsentError("Chromium: apt-get install chromium")
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        yield (
            playwright.chromium.launch(
                executable_path=shutil.which("chromium"), args=CHROMIUM_FLAGS
            ),
            Path(folder),
        )


def timed_move(page, session, step):
    """A jump to a step, or for None a step on: milliseconds on the clock, and of processor time."""

    def spent():
        metrics = session.send("Performance.getMetrics")["metrics"]
        kinds = ("ScriptDuration", "RecalcStyleDuration", "LayoutDuration")
        return 1000 * sum(metric["value"] for metric in metrics if metric["name"] in kinds)

    time.sleep(0.03)
    before = spent()
    return page.evaluate(_TIMED_MOVE, step), spent() - before


def player(_options):
    """The player on a trace of 100,000 steps"""
    with chromium() as (browser, folder):
        kp.save_trace(
            kp.trace(kp.generate("random", sizes=[28] * 3, density=0.6), algorithm="immce"),
            folder / "trace.html",
        )
        page = Visitor(browser, "file:").open((folder / "trace.html").as_uri()).page
        page.get_by_text("of 100,000").first.wait_for()
        session = page.context.new_cdp_session(page)
        session.send("Performance.enable", {"timeDomain": "threadTicks"})
        targets = [step * 7919 % 100_000 for step in range(1, _SAMPLES + 1)]
        for view in ("Near", "Whole", "Work"):
            page.get_by_role("button", name=view, exact=True).click()
            moves = [timed_move(page, session, to) for step in targets for to in (step, None)]
            for name, samples in (("a jump", moves[::2]), ("a step", moves[1::2])):
                times, processor = zip(*samples, strict=True)
                yield Row(
                    f"{name}, tree view {view}",
                    f"99th percentile of {_SAMPLES}; median {np.median(times):.0f} ms; "
                    f"processor time {np.percentile(processor, 99):.0f} ms at that percentile",
                    float(np.percentile(times, 99)),
                    " ms",
                    at_most=50,
                )


def browsing(_options):
    """The Cliques page with every clique of 3x600 at 0.15"""
    link = '/cliques?generate=random&options={"sizes":[600,600,600],"density":0.15,"seed":1}'
    with chromium() as (browser, folder), Server(folder) as server:
        visitor = Visitor(browser, server.url).open(link)
        page = visitor.page
        page.locator(".frame svg").wait_for()

        def timed_change(act):
            """From the action until another clique is drawn."""
            visitor.settle()
            before = page.locator(".frame svg").get_attribute("aria-label")
            start = time.perf_counter()
            act()
            while page.locator(".frame svg").get_attribute("aria-label") == before:
                page.wait_for_timeout(20)
            return time.perf_counter() - start

        def option(label, value):
            page.get_by_role("combobox", name=label).click()
            page.keyboard.type(value)
            return page.get_by_role("option", name=value, exact=True).click

        detail = "until the next picture is drawn"
        yield Row(
            "a page turn",
            detail,
            timed_change(page.get_by_role("button", name="Next page").click),
            " s",
            at_most=1,
        )
        visitor.click("Filter")
        yield Row(
            "a sort, by balance",
            detail,
            timed_change(option("Sort by", "balance")),
            " s",
            at_most=1,
        )
        yield Row(
            "a filter, by a vertex",
            detail,
            timed_change(option("With all of", "a123")),
            " s",
            at_most=1,
        )
        peak = int(
            re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{server.process.pid}/status").read_text())[1]
        )
        yield Row("the server", "peak memory", peak / 1024, " MiB", at_most=2048)
