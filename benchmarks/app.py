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

_SAMPLES = 300
# Each time is from the event until layout is done and any canvas has had its drawing commands.
_STEP_TIMES = """async (jumps) => {
  const slider = document.querySelector("input[type=range]");
  const time = (act) => {
    const start = performance.now();
    act();
    document.body.getBoundingClientRect();
    return performance.now() - start;
  };
  const pause = () => new Promise((resolve) => setTimeout(resolve, 30));
  const rows = [];
  for (const step of jumps) {
    await pause();
    const jump = time(() => { slider.value = step; slider.dispatchEvent(new Event("input")); });
    await pause();
    const key = new KeyboardEvent("keydown", { key: "ArrowRight" });
    const next = time(() => document.dispatchEvent(key));
    rows.push([jump, next]);
  }
  return rows;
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


def player(_options):
    """The player on a trace of 100,000 steps"""
    with chromium() as (browser, folder):
        kp.save_trace(
            kp.trace(kp.generate("random", sizes=[28] * 3, density=0.6), algorithm="immce"),
            folder / "trace.html",
        )
        page = Visitor(browser, "file:").open((folder / "trace.html").as_uri()).page
        page.get_by_text("of 100,000").first.wait_for()
        targets = [step * 7919 % 100_000 for step in range(1, _SAMPLES + 1)]
        for view in ("Near", "Whole", "Work"):
            page.get_by_role("button", name=view, exact=True).click()
            jumps, steps = zip(*page.evaluate(_STEP_TIMES, targets), strict=True)
            for name, times in (("a jump", jumps), ("a step", steps)):
                yield Row(
                    f"{name}, tree view {view}",
                    f"99th percentile of {_SAMPLES}; median {np.median(times):.0f} ms; "
                    f"slowest {max(times):.0f} ms",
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
