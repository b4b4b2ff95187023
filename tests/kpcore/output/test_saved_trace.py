"""A trace, saved and opened again."""

import json

import pytest

import kpcore as kp
from kpcore.output.saved_trace import to_json
from kpcore.search.algorithm_list import ALGORITHMS


@pytest.mark.parametrize("name", [name for name, each in ALGORITHMS.items() if each.run])
def test_a_trace_is_saved_and_loaded_whole(name, tmp_path):
    trace = kp.trace(
        kp.sample("essential" if "ordinary" in ALGORITHMS[name].kinds else "set-intersection"),
        algorithm=name,
    )
    kp.save_trace(trace, tmp_path / "trace.json")
    loaded = kp.load_trace(tmp_path / "trace.json")
    assert (loaded.events, loaded.nodes, list(loaded.cliques)) == (
        trace.events,
        trace.nodes,
        list(trace.cliques),
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 3}, "upgrade"),
        ({"nodes": []}, "damaged"),
        ({"format": "other"}, "not a saved trace"),
    ],
)
def test_a_foreign_trace_is_refused(save, change, message):
    document = json.loads(to_json(kp.trace(kp.sample("bitclq")))) | change
    with pytest.raises(kp.InputError, match=rf"odd\.json: .*{message}"):
        kp.load_trace(save("odd.json", json.dumps(document)))
