"""A download that cannot be made says why."""

import sys

from playwright.sync_api import expect

from tests.kpui.driver import Server

FAILING = """
import sys, time
from kpcore import InputError
from kpui import server
from kpui.graph import overview

faults = [InputError("The label <b>*x*</b> does not fit."), MemoryError(), KeyError("inner")]

def graph_bytes(*_):
    time.sleep(0.5)
    if faults:
        raise faults.pop(0)
    return b"at last"

overview.graph_bytes = graph_bytes
server.run(None, "127.0.0.1", int(sys.argv[1]), browser=False)
"""


def test_each_failure_is_explained_and_the_button_still_works(visit, tmp_path):
    with Server(tmp_path, (sys.executable, "-c", FAILING)) as server:
        visitor = visit("/graph", server).click("Download")
        for words in (
            "The label <b>*x*</b> does not fit.",
            "not enough memory",
            "the terminal has",
        ):
            visitor.click("Download the graph").sees(words)
        assert visitor.download("Download the graph") == b"at last"
        expect(visitor.page.get_by_text("the terminal has")).to_have_count(0)
