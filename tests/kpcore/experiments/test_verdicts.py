"""Verdicts on invented runs, whose right reading is plain."""

from dataclasses import replace

import pytest

from kpcore.experiments.claims import RATE, Claim
from kpcore.experiments.presets import PRESETS
from kpcore.experiments.sweeps import Experiment, random_setting
from kpcore.experiments.verdicts import AGREES, DIFFERS, NONE, verdict

CLAIM = Claim("It is faster", "bitclq", "findclique", if_not="the weather.")


def judged(*pairs, claim=CLAIM, planned=0):
    """A pair is the leader's and the rival's figure; a negative one timed out."""
    settings = [random_setting(str(n), [2, 2], 1) for n in range(planned or len(pairs))]
    names = claim.leader, claim.rival
    rows = [
        {"setting": str(n), "seed": 0, "algorithm": name, "nodes": 5, "agrees": True}
        | {"outcome": "finished" if figure > 0 else "timed out"}
        | ({"cliques": figure, "seconds": 3} if claim.measure == RATE else {"seconds": abs(figure)})
        for n, pair in enumerate(pairs)
        for name, figure in zip(names, pair, strict=True)
    ]
    result = verdict(Experiment("", "k", settings, names, 1, 3, claims=(claim,)), rows)
    return result.word, " ".join([result.scope, *result.findings])


@pytest.mark.parametrize(
    ("pairs", "word", "said"),
    [
        ([(1, 2), (1, 3)], AGREES, "FindClique took 2 to 3 times as long as BitCLQ"),
        ([(1, 2), (1, -3)], AGREES, "true in 2 of 2"),
        ([(1, 2), (-3, -3)], AGREES, "Not known at k = 1: BitCLQ and FindClique timed out"),
        ([(1, 2), (2.9, -3)], AGREES, "Not known at k = 1: FindClique timed out"),
        ([(1, 2), (1, 1.05)], AGREES, "too close to call"),
        ([(1, 2), (-3, 1)], DIFFERS, "False at k = 1"),
        ([(4, 1)], DIFFERS, "BitCLQ took 4 times as long as FindClique"),
        ([(4, 1)], DIFFERS, "A likely reason: the weather."),
        ([(-3, -3)], NONE, "true in 0 of 1"),
    ],
)
def test_a_time_out_is_a_bound(pairs, word, said):
    given, words = judged(*pairs)
    assert given == word
    assert said in words


def test_a_stopped_run_says_what_it_has_not_tried():
    word, words = judged((1, 2), planned=3)
    assert word == NONE
    assert "after 2 of 6 runs" in words
    assert "true in 1 of 3 settings. Not known at k = 1; 2: not run." in words


def test_the_papers_own_exception_is_allowed():
    claim = replace(CLAIM, exceptions=1)
    assert judged((1, 2), (1, 2), (2, 1), claim=claim)[0] == AGREES
    assert judged((1, 2), (2, 1), (2, 1), claim=claim)[0] == DIFFERS


def test_no_cliques_on_either_side_decide_nothing():
    word, words = judged((9, 3), (5, 0), (0, 0), claim=replace(CLAIM, measure=RATE))
    assert word == AGREES
    assert "true in 2 of 3 settings. Not known at k = 2: neither found a clique" in words


@pytest.mark.parametrize("preset", PRESETS, ids=lambda preset: preset.title)
def test_every_preset_tests_a_claim_on_algorithms_that_it_runs(preset):
    assert preset.claims
    assert all({claim.leader, claim.rival} <= set(preset.algorithms) for claim in preset.claims)
    assert verdict(preset, []).word == NONE
