"""Large cohorts, GEO's series, and totals beside an expression table."""

import numpy as np
import pandas as pd
import pytest

import kpcore as kp
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.inputs.builders.correlation import edge_counts, load_profiles
from kpcore.inputs.builders.expression import read_expression
from kpcore.inputs.builders.significance import log_p_of, r_of

COUNTS = pd.DataFrame(
    np.random.default_rng(1).integers(1, 90, (5, 6)), list("abcde"), [f"GSM{i}" for i in range(6)]
)


def read(text, **options):
    return read_expression(Source("x", text.encode()), ReadOptions(**options), False)


@pytest.mark.parametrize(
    ("r", "samples", "log_p"),
    [  # from the hypergeometric series, to 30 digits
        (0.6, 10, -2.70773025229129),
        (0.9, 245, -204.6477871522669),
        (0.9, 859, -715.1210365198298),
        (0.99, 5000, -9793.146024235237),
        (0.3, 100_000, -4720.218037748915),
    ],
)
def test_p_values_beyond_a_float(r, samples, log_p):
    assert log_p_of(r, samples) == pytest.approx(log_p, rel=1e-11)
    assert r_of(log_p, samples) == pytest.approx(r, rel=1e-12)


def test_a_missing_cell_in_a_large_cohort_costs_no_edge():
    random = np.random.default_rng(2)
    values = random.normal(size=1000) + 0.15 * random.normal(size=(4, 1000))
    values[0, 5] = values[3, 400:] = np.nan  # r = 0.98 on 400 is likelier than 0.9 on 1,000
    source = Source("a.csv", pd.DataFrame(values, list("abcd")).add_prefix("s").to_csv().encode())
    graph = kp.build("correlation", source, threshold=0.9)
    assert (graph.edge_count, "p ≤ 3.5e-362" in graph.notes[-1]) == (3, True)
    assert edge_counts(load_profiles([source], ReadOptions()))[0.9] == 3
    assert kp.build("correlation", source, p_value=1e-320).edge_count == 3


def family(platforms=("GPL1",) * 6):
    text = "^SERIES = GSE1\n"
    for name in dict.fromkeys(platforms):
        text += f"^PLATFORM = {name}\n!platform_table_begin\nID\tROW\tGene Symbol\n"
        text += f"a\t1\tTP53-{name}\nb\t2\t---\nc\t3\n!platform_table_end\n"
    for index, (name, platform) in enumerate(zip(COUNTS, platforms, strict=True)):
        rows = [f"{probe}\tP\t{value}\n" for probe, value in COUNTS[name].items()]
        text += f"^SAMPLE = {name}\n!Sample_platform_id = {platform}\n!Sample_table_begin\n"
        text += f"ID_REF\tCALL\tVALUE\n{''.join(rows[index % 5 :] + rows[: index % 5])}"
        text += "!Sample_table_end\n"
    return text


def test_a_family_file_is_its_samples_side_by_side():
    found = read(family())
    assert (found.values.tolist(), found.samples) == (COUNTS.to_numpy().tolist(), list(COUNTS))
    assert found.names == ["TP53-GPL1", *"bcde"]
    assert np.isnan(read(family().replace(f"b\tP\t{COUNTS.GSM0.b}\n", "", 1)).values).sum() == 1


def test_one_platform_is_read_at_a_time():
    text = family(("GPL1", "GPL2") * 3)
    other = read(text, **read(text).notes[-1].options)
    assert (other.samples, "TP53-GPL2" in other.names) == (["GSM1", "GSM3", "GSM5"], True)


def series_matrix(table):
    return (
        '!Series_title\t"A"\n!Sample_title\t"x"\t"y"\n!series_matrix_table_begin\n'
        + table.to_csv(sep="\t", index_label="ID_REF", quoting=2)
        + "!series_matrix_table_end\n"
    )


def test_a_series_matrix():
    assert read(series_matrix(COUNTS)).values.tolist() == COUNTS.to_numpy().tolist()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (series_matrix(COUNTS[:0]), "supplementary files"),
        (family().partition("^SAMPLE")[0], "no measurements"),
        (family().partition("^SAMPLE = GSM2")[0], "values for 2 samples"),
        (family()[:-20], "cut short"),
        (family().replace("b\tP\t", "b\tP\tx", 1), "line 14: 'x"),
        (family().replace("b\tP", "a\tP", 1), "line 14: 'a' has a second row"),
        ("gene,s1,s2,s3\n", "three or more columns"),
    ],
    ids=range(7),
)
def test_what_a_series_lacks_is_named(text, message):
    with pytest.raises(kp.InputError, match=message):
        read(text)


@pytest.mark.parametrize("first", [True, False])
@pytest.mark.parametrize(("label", "how"), [("Total", "sum"), ("All", "sum"), ("Mean", "mean")])
def test_totals_on_any_side_are_skipped(label, how, first):
    table = COUNTS
    for _ in range(2):
        table = table.copy()
        table.insert(0 if first else table.shape[1], label, table.agg(how, axis=1).round(2))
        table = table.T
    found = read(table.to_csv(index_label="gene"))
    assert (found.ids, found.values.tolist()) == (list("abcde"), COUNTS.to_numpy().tolist())


def test_a_total_by_its_name_or_its_sum_alone_is_kept_and_pointed_out():
    for table in (COUNTS.assign(depth=COUNTS.sum(axis=1)), COUNTS.assign(ALL=range(5))):
        found = read(table.to_csv(index_label="gene"))
        assert len(found.samples) == 7
        assert found.notes[-1].startswith(f"Check: x: column {table.columns[-1]!r}")
