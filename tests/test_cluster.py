"""Real Dask processes on the loopback address."""

import socket
import subprocess
import sys
import threading
from contextlib import ExitStack, contextmanager

import numpy as np
import pytest
from distributed import Client

import kpcore as kp


@contextmanager
def dask(*arguments):
    command = [
        sys.executable,
        "-m",
        "dask",
        *map(str, arguments),
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
    ]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def free_address():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return f"tcp://127.0.0.1:{probe.getsockname()[1]}"


@pytest.fixture
def cluster():
    address = free_address()
    kp.find(kp.sample("k222"))  # so that the workers find the kernels compiled
    with ExitStack() as stack:
        scheduler = stack.enter_context(dask("scheduler", "--port", address.rpartition(":")[2]))
        workers = [
            stack.enter_context(dask("worker", address, "--nthreads", 1, "--no-nanny"))
            for _ in range(2)
        ]
        with Client(address, timeout=60) as client:
            client.wait_for_workers(2)
        yield address, scheduler, workers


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


def test_a_lost_scheduler_leaves_a_partial_result(cluster):
    address, scheduler, _ = cluster
    found = kp.find(
        kp.generate("extremal", p=30),
        count=True,
        scheduler=address,
        progress=once_under_way(scheduler.kill),
    )
    assert (found.stopped, found.count > 0) == ("cluster", True)


def test_a_scheduler_that_cannot_be_reached():
    with pytest.raises(kp.InputError, match="No Dask scheduler answers"):
        kp.find(kp.sample("k222"), scheduler=free_address())
