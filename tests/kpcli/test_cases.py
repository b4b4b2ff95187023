"""Small invented files in the shapes that people bring. expected.json gives the right readings."""

import json
import shlex

import pytest
from typer.testing import CliRunner

import kpcore as kp
from kpcli.main import cli
from tests.conftest import ROOT

FOLDER = ROOT / "tests" / "fixtures" / "cases"
CASES = {case["run"]: case for case in json.loads((FOLDER / "expected.json").read_text("utf-8"))}
# Where the first reading stands with a Check note: what the note must say, and its cure.
ASKED = {
    "info one_list_column.csv": ("GA/GB/GC", "--split gene=/"),
    "build sets no_description.gmt": ("description", "--layout lists"),
    "info no_sides.graphml": ("undirected", "--general"),
    "info error_cell.xlsx": ("an error", ""),
    "info hidden_sheet.xlsx": ("hidden", "--sheet final"),
}


def run(command, folder):
    """The graph's parts and edges, and all that was said about it."""
    words = shlex.split(command)
    built = folder / "graph.json"
    more = ["--json"] if words[0] == "info" else ["-o", str(built)]
    done = CliRunner().invoke(cli, [*words, *more], catch_exceptions=False)
    if words[0] == "info":
        facts = json.loads(done.stdout)
        return facts["parts"], facts["edges"], "\n".join(facts["notes"])
    graph = kp.read(built)
    return graph.part_sizes, graph.edge_count, done.stderr


@pytest.mark.parametrize("command", CASES)
def test_a_case(command, tmp_path, monkeypatch):
    monkeypatch.chdir(FOLDER)
    right = CASES[command]
    parts, edges, said = run(command, tmp_path)
    checks = " ".join(line for line in said.split("\n") if line.startswith("Check: "))
    assert bool(checks) == (command in ASKED)
    if checks:
        subject, cure = ASKED[command]
        assert right.get("may_ask") or right.get("must_ask")
        assert subject in checks and cure in checks
        parts, edges, _ = run(f"{command} {cure}", tmp_path)
    assert edges == right["edges"]
    assert sorted(parts.values()) == right.get("part_sizes", sorted(parts.values()))
    assert set(parts) == set(right.get("parts", parts))
    assert not (right.get("ordinary") and parts)
