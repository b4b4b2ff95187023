"""What only Windows does, imitated."""

import json
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import kpcore as kp
from kpcli import main
from kpcli.wildcards import _matches


@pytest.fixture
def kpx(monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(main, "os", SimpleNamespace(name="nt"))

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["kpx", *arguments])
        return main._run(), *capsys.readouterr()

    return run


def test_wildcards_name_files_but_options_stay_as_typed(kpx, save):
    save("a.csv", "drug,gene\n*,g1\n")
    save("b.csv", "drug,gene\n*,g2\nd,g3\n")
    save("~$a.csv", b"\0\1")
    status, out, _ = kpx(
        "find", "*.csv", "--containing", "*", "--algorithm", "immce", "--format", "jsonl"
    )
    assert (status, json.loads(out)) == (0, {"drug": ["*"], "gene": ["g1", "g2"]})
    status, _, err = kpx("info", "*.tsv")
    assert (status, "*.tsv" in err) == (2, True)
    assert kpx("info", "sample:k222")[0] == 0


def test_brackets_are_no_wildcard(save, tmp_path):
    paths = [str(save(name, "")) for name in ("a[1].csv", "a[1]b.csv", "a1.csv")]
    assert _matches(str(tmp_path / "a[1]*.csv")) == paths[:2]


def refuse(*_):
    raise PermissionError(13, "Permission denied")


def test_an_output_open_in_excel_is_refused_before_the_input_is_read(kpx, save, monkeypatch):
    save("out.xlsx", "kept")
    opened = Path.open
    monkeypatch.setattr(
        Path,
        "open",
        lambda path, *more, **named: (
            refuse() if path.name == "out.xlsx" else opened(path, *more, **named)
        ),
    )
    status, _, err = kpx("find", "absent.csv", "-o", "out.xlsx")
    assert status == 2
    assert "out.xlsx cannot be written: it is open in another program, such as Excel" in err


def test_an_output_opened_while_it_is_written(save, tmp_path, monkeypatch):
    path = save("out.csv", "kept")
    monkeypatch.setattr(os, "replace", refuse)
    with pytest.raises(kp.InputError, match="open in another program"):
        kp.write(kp.sample("k222"), path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["kept"]
