"""Why a set is no answer."""

import pytest

import kpcore as kp


@pytest.mark.parametrize(
    ("vertices", "options", "ok", "reason"),
    [
        ("1268", {}, True, "maximal clique"),
        ("168", {}, False, "2 can be added"),
        ("168", {"goal": "one-per-part"}, True, "one vertex in each"),
        ("1268", {"goal": "one-per-part"}, False, "2 vertices in part 1"),
        ("148", {}, False, "no edge joins 4 and 8"),
        ("14", {}, False, "no vertex in part 3"),
        ("159", {"lb": {"1": 2}}, False, "1 from part 1, and the lower bound is 2"),
        ("159", {"min_edges": 4}, False, "3 edges"),
    ],
)
def test_the_verifier_says_why(vertices, options, ok, reason):
    verdict = kp.verify(kp.sample("bitclq"), vertices, **options)
    assert bool(verdict) is ok
    assert reason in verdict.reason
