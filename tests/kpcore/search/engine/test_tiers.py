"""The plain tier against the definitions and against the kernels, and the choice between them."""

import os
import subprocess
import sys
import threading
from contextlib import contextmanager
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kpcore as kp
from kpcore.files.options import read_options
from kpcore.inputs.read import narrowed
from kpcore.model.query import GOALS
from kpcore.search import collector, order
from kpcore.search.engine import fusing, stamps, tiers, warmup
from kpcore.search.engine.plain import joins
from kpcore.search.engine.plain.haul import Allowance
from tests import oracle
from tests.kpcore.search.engine.test_answers import check

AMPLE = Allowance(600, 0)


@contextmanager
def plain_first(allowance=AMPLE, kernels=False):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tiers, "_allowance", lambda *_: allowance)
        if not kernels:
            patch.delattr(warmup, "await_ready")
        yield patch


def in_order(graph, goal, **options):
    """The cliques as they are kept, which must be as they are streamed."""
    batches = []
    kp.find(graph, goal, stream=batches.append, **options)
    kept = rows_of(kp.find(graph, goal, **options))
    assert [row for batch in batches for row in rows_of(batch)] == kept
    return kept


def rows_of(found):
    return [found.vertices(row).tolist() for row in range(len(found))]


def check_both(graph, goal, options):
    with plain_first():
        check(graph, goal, options)
        plain = in_order(graph, goal, **options)
    assert plain == in_order(graph, goal, **options)


@pytest.mark.slow
@pytest.mark.parametrize("goal", GOALS)
@settings(max_examples=250)
@given(data=st.data())
def test_every_goal_with_random_bounds(goal, data):
    graph = data.draw(oracle.graphs(parts=(2 if goal == "one-per-part" else 1, 5)))
    if graph.parts and data.draw(st.integers(0, 3)) == 0:
        pairs = st.lists(
            st.sampled_from(list(combinations(graph.parts, 2))), min_size=1, max_size=2
        )
        graph = narrowed(graph, read_options(ignore_pair=data.draw(pairs)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(joins, "CELLS_AT_ONCE", data.draw(st.sampled_from([5, 10**5])))
        patch.setattr(order, "LEXICAL_CELLS", data.draw(st.sampled_from([0, 10**5])))
        check_both(graph, goal, data.draw(oracle.bounds(graph, goal)))


@settings(max_examples=100)
@given(st.data())
def test_fused_graphs(data):
    graph, goal = data.draw(oracle.set_graphs()), data.draw(st.sampled_from(list(GOALS)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fusing, "FUSE_FROM_EDGES", 0)
        check_both(graph, goal, data.draw(oracle.bounds(graph, goal)))


@pytest.mark.slow
@pytest.mark.parametrize("goal", GOALS)
def test_the_tiers_agree_on_hpo(goal):
    graph = kp.sample("hpo")
    with plain_first():
        plain = kp.find(graph, goal)
    compiled = kp.find(graph, goal)
    assert np.array_equal(plain.sizes, compiled.sizes)
    assert np.array_equal(plain.sorted_members(), compiled.sorted_members())


@pytest.mark.parametrize("goal", ["maximal", "one-per-part"])
@pytest.mark.parametrize("spare", [-1, 0])
def test_the_tiers_agree_on_both_sides_of_what_is_sorted(goal, spare, monkeypatch):
    graph = kp.generate("extremal", k=3, p=5)
    monkeypatch.setattr(order, "SORTED_MEMBERS", len(kp.find(graph, goal).members) + spare)
    with plain_first(kernels=spare < 0):
        either = in_order(graph, goal, threads=1)
    assert either == in_order(graph, goal, threads=1)
    assert (either == sorted(either)) == (spare == 0)


def test_a_long_search_streams_before_it_ends(monkeypatch):
    monkeypatch.setattr(collector, "HOLD_BACK_NODES", 0)
    monkeypatch.setattr(order, "SORTED_MEMBERS", 10**12)
    cancel = threading.Event()
    graph = kp.generate("extremal", k=3, p=30)
    found = kp.find(graph, stream=lambda _: cancel.set(), cancel=cancel, timeout=5)
    assert found.stopped == "cancelled"


def test_a_search_that_is_given_up_leaves_no_trace():
    graph = kp.generate("extremal", k=3, p=9)
    with plain_first(Allowance(0.005, 0), kernels=True):
        handed_over = in_order(graph, "maximal")
    assert len(handed_over) == 3**9 - 3 * (2**9 - 1)


@pytest.mark.parametrize("goal", ["maximal", "one-per-part"])
def test_a_limit_ends_an_endless_plain_search(goal):
    graph = kp.generate("random", sizes=[40] * 6, density=0.9)
    with plain_first():
        found = kp.find(graph, goal, limit=7)
    assert (len(set(oracle.listing(found))), found.stopped) == (7, "limit")


def test_stop_keeps_what_the_plain_tier_has():
    graph, cancel = kp.generate("extremal", k=3, p=30), threading.Event()
    with plain_first():
        found = kp.find(graph, cancel=cancel, progress=lambda now: now.count and cancel.set())
    assert found.stopped == "cancelled"
    assert kp.verify(graph, found[-1])


def test_small_searches_never_load_numba(tmp_path):
    code = (
        "import sys, kpcore as kp\n"
        f"print([kp.find(kp.sample('bitclq'), goal).count for goal in {list(GOALS)}])\n"
        "print('numba' in sys.modules)"
    )
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path), "KPX_TIER": "auto"}
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert printed.splitlines() == ["[2, 1, 1, 3]", "False"]


def test_a_stamp_stays_with_its_cache_and_kernel(tmp_path, monkeypatch, save):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    stamps.stamp("maximal")
    assert (stamps.is_stamped("maximal"), stamps.is_stamped("one-per-part")) == (True, False)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(save("a file", "") / "folder"))
    stamps.stamp("maximal")
    assert (stamps.is_stamped("maximal"), stamps.can_stamp("maximal")) == (False, False)


def test_the_compiling_child_ends_with_its_parent(tmp_path):
    code = "from kpcore.search.engine import warmup; warmup.as_child('maximal')"
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    subprocess.run([sys.executable, "-c", code], input=b"", env=environment, check=True)
    assert not list(tmp_path.glob("compiled-*"))


def test_an_unknown_tier_is_refused(monkeypatch):
    monkeypatch.setenv("KPX_TIER", "quick")
    with pytest.raises(kp.InputError, match="KPX_TIER"):
        kp.find(kp.sample("bitclq"))
