"""A trace, saved and opened again."""

import json
from pathlib import Path

import pytest

import kpcore as kp
from kpcore.output.saved_trace import to_json
from kpcore.search.algorithm_list import ALGORITHMS

FIXTURES = Path(__file__).parents[2] / "fixtures"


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
    for words in ("labels", "legend", "terms", "departures"):
        assert getattr(loaded, words) == getattr(trace, words)


def test_a_trace_of_version_2_opens():
    trace = kp.load_trace(FIXTURES / "trace-v2.json")
    assert dict(trace.legend)["N(v)"] == "the neighbours of v"
    assert "pivot" in dict(trace.terms)
    assert trace.departures
    assert any(event.branching for event in trace)
    assert any(event.colours for event in trace)


def test_a_trace_of_version_1_keeps_the_labels_of_its_sentences(save):
    document = json.loads((FIXTURES / "trace-v1.json").read_text("utf-8"))
    document["graph"]["parts"] = ["gene", "disease", "phenotype"]
    document["graph"]["names"][0] = "BRCA1"
    trace = kp.load_trace(save("old.json", json.dumps(document)))
    assert (trace.labels[:4], trace.legend) == (("g1", "g2", "g3", "d1"), ())


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 3}, "upgrade"),
        ({"labels": []}, "damaged"),
        ({"legend": [1]}, "damaged"),
        ({"nodes": []}, "damaged"),
        ({"format": "other"}, "not a saved trace"),
    ],
)
def test_a_foreign_trace_is_refused(save, change, message):
    document = json.loads(to_json(kp.trace(kp.sample("bitclq")))) | change
    with pytest.raises(kp.InputError, match=rf"odd\.json: .*{message}"):
        kp.load_trace(save("odd.json", json.dumps(document)))
