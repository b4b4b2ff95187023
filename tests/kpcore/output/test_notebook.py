"""What results show in Jupyter, and what a real kernel does during long work."""

import re
import signal
from threading import Event

import pandas as pd
import pytest
from jupyter_client.manager import start_new_kernel

import kpcore as kp
from tests.kpcore.analysis.planted import planted

TAG = "<img src=x onerror=alert(1)>"
ENDLESS = "kp.generate('extremal', p=40)"


def words(thing):
    return " ".join(re.sub(r"<[^>]*>", " ", thing._repr_html_()).split())


@pytest.fixture(scope="module")
def found():
    return kp.find(planted(3, seed=1)[0])


def test_a_graph_shows_its_parts_and_what_to_check():
    graph = kp.read(
        pd.DataFrame({"drug": ["a"], "gene": ["g"]}), pd.DataFrame({"gene": ["g"], "pain": ["p"]})
    )
    shown = words(graph)
    assert "3 parts, 3 vertices, 2 edges" in shown and "drug – gene 1" in shown
    assert "Check: No edge joins" in shown and "In Python, --ignore-pair is ignore_pair=" in shown


def test_a_long_result_shows_its_first_rows(found):
    assert found._repr_html_().count("<tr>") == 11
    assert f"The first 10 of {len(found):,}" in words(found)
    assert "partial: the limit was reached" in words(kp.find(found.graph, limit=2))
    assert "not kept" in words(kp.find(found.graph, count=True))
    assert "0 maximal cliques" in words(kp.find(found.graph, lb=99))


def test_modules_say_that_they_are_heuristic(found):
    themes = kp.modules(found)
    assert themes.headline() in words(themes) and "heuristic" in words(themes)
    assert next(iter(themes[0].values()))[0] in words(themes)


def test_labels_stay_text():
    graph = kp.read(pd.DataFrame({TAG: [TAG], "gene": ["$x$"]}))
    found = kp.find(graph)
    for thing in (graph, found, kp.modules(found), kp.draw(graph, found[0]), kp.trace(graph)):
        assert "<img" not in thing._repr_html_() and "mathjax_ignore" in thing._repr_html_()


def test_stopped_modules_are_the_best_ones(found, tmp_path):
    cancel, told = Event(), []

    def progress(share):
        told.append(share)
        if len(told) == 3:
            cancel.set()

    some = kp.modules(found, progress=progress, cancel=cancel)
    assert list(some) == list(kp.modules(found)[: len(some)])
    assert len(some) and not some.complete and "was stopped" in words(some)
    kp.write(some, tmp_path / "some.csv")
    assert "partial" in (tmp_path / "some.csv").read_text()
    assert not kp.modules(found, cancel=cancel)


def test_a_script_is_still_ended_by_an_interrupt():
    # A shell's background job starts with the signal ignored.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            kp.find(kp.sample("k222"), algorithm="mmce", progress=lambda _: signal.raise_signal(2))
    finally:
        signal.signal(signal.SIGINT, inherited)


@pytest.fixture(scope="module")
def kernel():
    manager, client = start_new_kernel(kernel_name="python3")
    client.execute_interactive("import kpcore as kp")
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def run(kernel, code, interrupt_at=None):
    """Each output as (type, text). The kernel is interrupted when a bar first matches."""
    manager, client = kernel
    outputs, pending = [], bool(interrupt_at)

    def take(message):
        nonlocal pending
        content = message["content"]
        text = content.get("data", {}).get("text/html", content.get("text", content.get("ename")))
        if text is not None:
            outputs.append((message["msg_type"], text))
            if pending and re.search(interrupt_at, text):
                pending = False
                manager.interrupt_kernel()

    client.execute_interactive(code, output_hook=take, timeout=200)
    return outputs


@pytest.mark.slow
@pytest.mark.parametrize(
    "work",
    [
        f"kp.find({ENDLESS}, count=True)",
        f"kp.find({ENDLESS}, algorithm='immce')",
        f"kp.trace({ENDLESS}, algorithm='immce', max_steps=2_000_000).cliques",
    ],
)
def test_an_interrupt_returns_what_was_found(kernel, work):
    outputs = run(kernel, work, interrupt_at=r"<progress.* [1-9][\d,]* cliques")
    assert ("update_display_data", "") in outputs  # the bar is gone
    kind, shown = outputs[-1]
    assert kind == "execute_result"
    assert re.search(r"[1-9][\d,]* maximal cliques \(partial: the search was stopped", shown)
    waiting = "import time; print('waiting', flush=True); time.sleep(100)"
    assert run(kernel, waiting, "waiting")[-1] == ("error", "KeyboardInterrupt")
