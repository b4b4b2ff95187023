"""The comparisons, and the claims that the presets rest on."""

from dataclasses import replace

import pytest
from scipy import stats

import kpcore as kp
from kpcore.experiments.presets import PRESETS, TABLE_1, expected_cliques
from kpcore.experiments.runs import agree, measure
from kpcore.experiments.sweeps import run_experiment, sweep
from kpcore.model.query import Query


@pytest.mark.slow
@pytest.mark.parametrize(("k", "m", "p"), [row[:3] for row in TABLE_1])
def test_mean_counts_match_the_expected_value(k, m, p):
    counts = [
        kp.find(
            kp.generate("random", sizes=[m] * k, density=p, seed=seed), "one-per-part", count=True
        ).count
        for seed in range(30)
    ]
    assert stats.ttest_1samp(counts, expected_cliques(k, m, p)).pvalue > 0.001


@pytest.mark.slow
@pytest.mark.parametrize(
    "preset",
    [preset for preset in PRESETS if "mmce" in preset.algorithms],
    ids=lambda preset: preset.title,
)
def test_immce_visits_fewer_nodes_than_mmce(preset):
    for setting in preset.settings:
        if not setting.only:
            old, new = (
                measure(setting.make(0), setting.query, name, 200) for name in ("mmce", "immce")
            )
            assert agree([old, new])
            assert new.work["nodes"] < old.work["nodes"]


@pytest.mark.parametrize("preset", PRESETS, ids=lambda preset: preset.title)
def test_every_preset_runs(preset):
    rows = list(
        run_experiment(
            replace(preset, settings=preset.settings[:1], seeds=1, timeout=0.3), lambda *_: False
        )
    )
    assert [(row["algorithm"], row["agrees"]) for row in rows] == [
        (name, True) for name in preset.algorithms
    ]


def test_disagreement_and_time_outs_are_noticed():
    graph = kp.sample("vertices-vs-edges")
    runs = [measure(graph, Query(goal), "immce", 10) for goal in ("maximum", "edge-maximum")]
    assert ([run.cliques for run in runs], agree(runs)) == ([1, 1], False)
    late = measure(kp.generate("extremal", p=30), Query(), "mmce", 0.05)
    assert (late.outcome, agree([late, runs[0]])) == ("timed out", None)


def test_a_sweep_varies_one_thing():
    base = {"part size": 3, "k": 3, "density": 1, "lb": 1}
    rows = run_experiment(
        sweep("k", [2, 4], base, "one-per-part", ["bitclq"], 2, 10), lambda *_: False
    )
    assert [(row["seed"], row["cliques"]) for row in rows] == [(0, 9), (0, 81), (1, 9), (1, 81)]
