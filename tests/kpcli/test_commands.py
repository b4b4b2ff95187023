"""The `kpx` command, run as a real process."""

import csv
import io
import json
import shlex
import signal
import socket
import subprocess
import sys
import zipfile

import pytest

import kpcore as kp
from tests.kpcli.conftest import KPX
from tests.oracle import content


@pytest.fixture
def endless(tmp_path):
    kp.write(kp.generate("extremal", k=3, p=30), tmp_path / "endless.txt")
    return tmp_path / "endless.txt"


def test_find_prints_a_table_and_notes_go_elsewhere(kpx):
    out, err = kpx("find", "sample:bitclq", "--lb", "1=2")
    assert out == "size\tedges\tn_1\tn_2\tn_3\t1\t2\t3\n4\t5\t2\t1\t1\t1|2\t6\t8\n"
    assert "1 maximal clique" in err


def test_count_and_jsonl(kpx):
    counts = json.loads(kpx("find", "sample:essential", "--goal", "maximum", "--count")[0])
    assert counts.pop("search_seconds") > 0
    assert counts == {
        "count": 2,
        "complete": True,
        "largest": 5,
        "by_size": {"5": 2},
        "essential": ["3", "4", "5"],
    }
    out, _ = kpx("find", "sample:essential", "--containing", "12", "--format", "jsonl")
    assert json.loads(out) == {"vertices": ["11", "12"]}


def test_generate_convert_info(kpx, tmp_path):
    kpx(
        "generate",
        "random",
        "--sizes",
        "4,5,6",
        "--density",
        "1",
        "--density",
        "b,c=0",
        "--seed",
        3,
        "-o",
        "g.txt",
    )
    kpx("convert", "g.txt", "-o", "edges.csv.gz", "--nodes", "nodes.tsv")
    facts = json.loads(kpx("info", "edges.csv.gz", "nodes.tsv", "--json")[0])
    assert "--ignore-pair B,C" in facts.pop("notes")[-1]
    assert facts == {"parts": {"A": 4, "B": 5, "C": 6}, "vertices": 15, "edges": 44}
    assert content(kp.read(tmp_path / "g.txt")) == content(
        kp.read(tmp_path / "nodes.tsv", tmp_path / "edges.csv.gz")
    )
    assert json.loads(kpx("find", "g.txt", "--ignore-pair", "b,c", "--count")[0])["by_size"] == {
        "15": 1
    }


def test_an_option_can_be_for_one_file(kpx, save):
    save("a.csv", "Ann:Chess\nBob:Go\n")
    out, _ = kpx("info", "a.csv", "--separator", "a.csv=:", "--header-in", "a.csv=no", "--json")
    assert json.loads(out)["edges"] == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("find missing.txt", "missing.txt: it cannot be read"),
        ("find bad.txt", "bad.txt, line 3: an e line needs two vertices"),
        ("find sample:nope", "There is no sample 'nope'"),
        ("find sample:bitclq --lb 0", "min_parts"),
        ("find sample:bitclq --lb two", "whole number"),
        ("find sample:bitclq --bogus", "No such option"),
        ("generate random --sizes 9999999,9999999", "the limit is"),
        ("convert bad.txt", "line 3"),
    ],
)
def test_bad_input_is_one_sentence_and_spoils_no_file(kpx, save, tmp_path, arguments, message):
    save("bad.txt", "c\np edges 2 1 2\ne 1\n")
    kept = save("out.tsv", "precious")
    out, err = kpx(*arguments.split(), "-o", "out.tsv", status=2)
    assert (out, kept.read_text()) == ("", "precious")
    assert message in err.splitlines()[-1]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["bad.txt", "out.tsv"]


@pytest.mark.parametrize("option", [("--limit", 7), ("--timeout", 0.2)])
def test_stopping_early_is_status_3_with_whole_output(kpx, endless, tmp_path, option):
    kpx("find", endless, *option, "-o", "out.jsonl", status=3)
    lines = (tmp_path / "out.jsonl").read_text().splitlines()
    assert len(lines) == 7 or option[0] == "--timeout"
    assert kp.verify(kp.read(endless), json.loads(lines[-1]))


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["interrupt", "closed pipe"])
def test_ctrl_c_and_head(endless, ending):
    with subprocess.Popen(
        [*KPX, "find", endless], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        header = process.stdout.readline()
        if ending == "interrupt":
            process.send_signal(signal.SIGINT)
            assert {line.count(b"\t") for line in process.stdout} <= {header.count(b"\t")}
        process.stdout.close()
        assert b"Error" not in process.stderr.read()
        assert process.wait() == 3


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk(kpx):
    assert (
        "No space left"
        in kpx("find", "sample:bitclq", "--format", "tsv", "-o", "/dev/full", status=2)[1]
    )


def test_labels_survive_any_locale_and_stay_text_in_a_spreadsheet(kpx, save):
    save("g.csv", 'drug,gene\n=1+1,"Sjögren, ""β"""\n=1+1,a|b\n')
    plain = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    row = list(csv.reader(io.StringIO(kpx("find", "g.csv", "--format", "csv", **plain)[0])))[1]
    assert row[-2:] == ["'=1+1", 'Sjögren, "β"|a\\|b']
    assert json.loads(kpx("find", "g.csv", "--format", "jsonl", **plain)[0]) == {
        "drug": ["=1+1"],
        "gene": ['Sjögren, "β"', "a|b"],
    }


def test_a_port_in_use(kpx):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "--port" in kpx("app", "--port", taken.getsockname()[1], status=2)[1]


def test_help_loads_neither_numba_nor_streamlit(kpx):
    out, imports = kpx("--help", PYTHONPROFILEIMPORTTIME="1")
    assert "generate" in out
    loaded = {line.split()[-1] for line in imports.splitlines()}
    assert loaded & {"kpcore", "numba", "streamlit"} == {"kpcore"}


def test_a_stopped_trace_says_so_before_it_is_written(kpx, endless, tmp_path):
    options = ("--timeout", 0.2, "--max-steps", 2_000_000, "-o", "part.json")
    _, err = kpx("trace", endless, *options, status=3)
    steps = len(kp.load_trace(tmp_path / "part.json"))
    assert err.index(f"Stopped. Writing the {steps:,} step") < err.index("Wrote part.json")


def test_a_question_about_columns_ends_with_a_command_that_works(kpx, save):
    save("my table.csv", "herb,compound,gene,disease\nmint,C1,GA,pain\nsage,C2,GA,cough\n")
    _, err = kpx("find", "my table.csv", "--lb", "1", status=2)
    program, *proposed = shlex.split(err.strip().split("\n")[-1])
    assert (program, proposed[-2:]) == ("kpx", ["--columns", "herb,compound"])
    assert "mint\tC1" in kpx(*proposed)[0]


def test_an_option_for_one_member_of_an_archive(kpx, tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("a.csv", "drug,gene\nd1,GA/GB\n")
        archive.writestr("b.csv", "gene,disease\nGA,a/b\n")
    out, _ = kpx("info", "all.zip", "--json", "--split", "all.zip/a.csv=/")
    assert json.loads(out)["parts"] == {"disease": 1, "drug": 1, "gene": 2}
