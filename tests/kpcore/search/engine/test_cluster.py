"""Real Dask processes on the loopback address."""

import asyncio
import json
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, contextmanager

import numpy as np
import pytest
from distributed import Client
from ephemeral_port_reserve import reserve

import kpcore as kp
from kpcore.search.engine import cluster as dask_route
from tests.kpcore.search.engine.test_maxima import bicliques

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextmanager
def dask(*arguments):
    with subprocess.Popen([sys.executable, "-m", "dask", *arguments, *LOOPBACK]) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture
def bare_cluster(tmp_path):
    """The scheduler picks its own port: one picked for it could go to a worker first."""
    card = tmp_path / "scheduler.json"
    with dask("scheduler", "--port", "0", "--scheduler-file", card) as scheduler:
        while not (card.exists() and card.read_text().endswith("\n}")):
            assert scheduler.poll() is None
            time.sleep(0.05)
        yield json.loads(card.read_text())["address"], scheduler


@pytest.fixture
def cluster(bare_cluster):
    address, scheduler = bare_cluster
    kp.find(kp.sample("k222"))  # so that the workers find the kernels compiled
    with ExitStack() as stack:
        workers = [
            stack.enter_context(dask("worker", address, "--nthreads", "1", "--no-nanny"))
            for _ in range(2)
        ]
        with Client(address, timeout=60) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, scheduler, workers


@pytest.fixture
def silent_address():
    """Takes a connection and says nothing, as a dashboard does until it is asked in HTTP."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield f"tcp://127.0.0.1:{server.getsockname()[1]}"


def once_under_way(action):
    return lambda progress: progress.count and action()


def test_same_answers_even_when_a_worker_is_killed(cluster):
    address, _, workers = cluster
    graph = kp.generate("random", sizes=[130] * 3, density=0.4)
    assert list(kp.find(graph, "maximum", scheduler=address)) == list(kp.find(graph, "maximum"))
    cancel = threading.Event()
    endless = kp.find(
        kp.generate("extremal", p=30),
        count=True,
        scheduler=address,
        cancel=cancel,
        progress=once_under_way(cancel.set),
    )
    assert endless.stopped == "cancelled"
    remote, local = (
        kp.find(graph, scheduler=address, progress=once_under_way(workers[0].kill)),
        kp.find(graph),
    )
    assert workers[0].poll() is not None
    assert remote.complete
    assert np.array_equal(remote.members, local.members)


def test_rounds_for_an_edge_maximum(cluster):
    graph = bicliques([(60, 2), (20, 6), (12, 10)] + [(9, 1)] * 60, shared=1)
    found = kp.find(graph, "edge-maximum", limit=2, scheduler=cluster[0])
    assert (list(found.edge_counts), found.proven, found.essential) == ([120, 120], True, ("a0",))


def test_a_lost_scheduler_leaves_a_partial_result(cluster):
    address, scheduler, _ = cluster
    found = kp.find(
        kp.generate("extremal", p=30),
        count=True,
        scheduler=address,
        progress=once_under_way(scheduler.kill),
    )
    assert (found.stopped, found.count > 0) == ("cluster", True)


def test_a_frozen_scheduler_does_not_hold_up_the_time_limit(cluster, monkeypatch):
    address, scheduler, _ = cluster
    monkeypatch.setattr(dask_route, "RECOUNT_SECONDS", 0)
    found = kp.find(
        kp.generate("extremal", p=30),
        count=True,
        timeout=4,
        scheduler=address,
        progress=once_under_way(lambda: scheduler.send_signal(signal.SIGSTOP)),
    )
    assert found.stopped == "timeout"


def test_stopping_with_results_on_their_way_logs_nothing(cluster, caplog):
    address, *_ = cluster

    def answer_late(dask_scheduler):
        gather = dask_scheduler.handlers["gather"]

        async def late(keys):
            await asyncio.sleep(2 * any("run_slice" in key for key in keys))
            return await gather(keys=keys)

        dask_scheduler.handlers["gather"] = late

    with Client(address, timeout=60) as client:
        client.run_on_scheduler(answer_late)
    found = kp.find(kp.generate("extremal", p=30), count=True, timeout=1.5, scheduler=address)
    assert found.stopped == "timeout"
    assert [record.message for record in caplog.records if record.levelname == "ERROR"] == []


def test_a_task_that_keeps_killing_workers(cluster, monkeypatch):
    address, *_ = cluster
    with Client(address, timeout=60) as client:
        client.run_on_scheduler(
            lambda dask_scheduler: setattr(dask_scheduler, "allowed_failures", 1)
        )
    monkeypatch.setattr(dask_route, "run_slice", lambda *_: os._exit(1))
    with pytest.raises(kp.InputError, match=r"died on the same task.*--memory-limit"):
        kp.find(kp.generate("extremal", p=9), scheduler=address)


def test_a_scheduler_without_workers_and_then_lost(bare_cluster, monkeypatch):
    address, scheduler = bare_cluster
    monkeypatch.setattr(dask_route, "CONNECT_SECONDS", 8)
    with pytest.raises(kp.InputError, match="has no workers"):
        kp.find(kp.sample("k222"), scheduler=address)
    asked = Client.wait_for_workers
    monkeypatch.setattr(
        Client, "wait_for_workers", lambda *given: scheduler.kill() or asked(*given)
    )
    assert kp.find(kp.sample("k222"), scheduler=address).stopped == "cluster"


def test_an_address_where_no_scheduler_answers(silent_address, monkeypatch):
    monkeypatch.setattr(dask_route, "CONNECT_SECONDS", 0.5)
    for address in (f"tcp://127.0.0.1:{reserve()}", silent_address):
        with pytest.raises(kp.InputError, match="No Dask scheduler answers"):
            kp.find(kp.sample("k222"), scheduler=address)


def test_connecting_can_be_stopped(silent_address):
    cancel = threading.Event()
    found = kp.find(
        kp.sample("k222"),
        scheduler=silent_address,
        cancel=cancel,
        progress=lambda progress: progress.stage == "connecting" and cancel.set(),
    )
    assert found.stopped == "cancelled"
