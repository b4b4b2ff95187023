"""Compressed files and archives: the same graph as unpacked, within the same limit."""

import bz2
import gzip
import io
import lzma
import random
import tarfile
import zipfile
from contextlib import suppress

import pytest
import xlsxwriter

import kpcore as kp
from kpcore.files.options import ReadOptions
from kpcore.files.preview import preview
from kpcore.files.raw.archives import unpacked
from kpcore.files.raw.compression import _xz_size
from kpcore.files.raw.content import Source
from kpcore.files.raw.unpacking import from_bytes
from kpcore.model import limits

TARGETS, GENES = b"drug,gene\nd1,g1\nd2,g1\n", b"gene,disease\ng1,s1\n"
PACKERS = {"gz": gzip.compress, "bz2": bz2.compress, "xz": lzma.compress}
METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    whole = io.BytesIO()
    with zipfile.ZipFile(whole, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return whole.getvalue()


def tarred(files):
    whole = io.BytesIO()
    with tarfile.open(fileobj=whole, mode="w") as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return whole.getvalue()


@pytest.mark.parametrize(("ending", "pack"), PACKERS.items())
def test_streams_are_joined_and_damage_is_named(ending, pack):
    noise = random.Random(1).randbytes(50_000)
    source = from_bytes(f"Sets.GMT.{ending}", pack(noise) + bytes(4) + pack(GENES))
    assert (source.data, source.stem, source.suffix) == (noise + GENES, "Sets", ".gmt")
    for damaged in (pack(noise)[:-9], pack(TARGETS) + b"?" + pack(GENES)[1:]):
        with pytest.raises(kp.InputError, match="cut short"):
            from_bytes("a", damaged)


def test_bzip2_of_endless_repeats_is_refused_early():
    with pytest.raises(kp.InputError, match="at that rate"):
        from_bytes("a", bz2.compress(bytes(1 << 22)) * 600)


def test_xz_says_its_size_without_being_unpacked():
    assert _xz_size(lzma.compress(bytes(70_001)) + lzma.compress(b"abc")) == 70_004


@pytest.mark.parametrize(
    "pack",
    [
        *(lambda files, method=method: zipped(files, method) for method in METHODS),
        tarred,
        lambda files: bz2.compress(tarred(files)),
    ],
)
def test_members_are_files(save, pack):
    files = {
        "set/README.txt": b"All about, this\n",
        "set/a.csv": TARGETS,
        "set/b.csv.gz": gzip.compress(GENES),
        "set/empty.csv": b"",
        "set/.DS_Store": b"\0\1",
        "__MACOSX/set/._a.csv": b"\0\1",
    }
    graph = kp.read(save("download", pack(files)))
    assert (graph.part_sizes, graph.edge_count) == ({"drug": 2, "gene": 1, "disease": 1}, 3)
    assert "skipped 'README.txt' and 'empty.csv'" in " ".join(graph.notes)


def test_descriptions_are_skipped_only_beside_their_graph():
    def names(*members):
        archive = Source("a", zipped(dict.fromkeys(members, TARGETS)))
        return [source.name for source in unpacked([archive])]

    assert names("out.x", "meta.x", "LICENSE") == ["a/out.x"]
    assert names("meta.csv", "licenses.csv") == ["a/meta.csv", "a/licenses.csv"]


def test_options_name_the_archive_or_a_member(save):
    wide = b"a,b,c\n1,x,p\n2,x,q\n"
    path = save("t.zip", zipped({"in/one.csv": wide, "in/two.csv": wide}))
    assert set(kp.read(path, columns={"t.zip": "a,b"}).parts) == {"a", "b"}
    graph = kp.read(path, columns={"t.zip": "a,b", "two.csv": "b,c"})
    assert graph.part_sizes == {"a": 2, "b": 1, "c": 2}


def test_builders_previews_and_workbooks_see_inside(save):
    sets = zipped({"go.gmt": b"s\t\tA\tB\n", "kegg.gmt.xz": lzma.compress(b"t\t\tB\n")})
    assert kp.build("sets", save("s.zip", sets)).part_sizes == {"element": 2, "go": 1, "kegg": 1}
    book = io.BytesIO()
    with xlsxwriter.Workbook(book) as writer:
        sheet = writer.add_worksheet()
        sheet.write_row(0, 0, ["drug", "gene"])
        sheet.write_row(1, 0, ["d1", "g1"])
    seen = preview(Source("b.zip", zipped({"b.xlsx": book.getvalue()})), ReadOptions())
    assert seen.rows == [["d1", "g1"]]


@pytest.mark.parametrize(
    "data",
    [
        *(pack(b"a,b\n" * 200) * 2 for pack in PACKERS.values()),
        zipped({"a": b"a,b\n" * 200, "b": b"a,b\n" * 200}),
        zipped({"a": bz2.compress(b"a,b\n" * 200), "b": bz2.compress(b"a,b\n" * 200)}),
    ],
    ids=[*PACKERS, "zip", "packed members"],
)
def test_the_limit_is_on_the_sum(save, monkeypatch, data):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 1000)
    with pytest.raises(kp.InputError, match="the limit"):
        kp.read(save("big", data))


def with_directory_byte(offset, value):
    data = bytearray(zipped({"a.csv": TARGETS}))
    data[data.index(b"PK\x01\x02") + offset] = value
    return bytes(data)


REFUSED = {
    "encrypted": with_directory_byte(8, 1),
    "packed in a way": with_directory_byte(10, 9),
    "damaged": zipped({"a.csv": TARGETS})[:-30],
    "cut short": tarred({"a.csv": TARGETS, "b.csv": GENES})[:1024],
    "inside an archive": zipped({"a.zip": zipped({"a.csv": TARGETS})}),
    "no data file, only 'paper.pdf'": zipped({"paper.pdf": b"%PDF"}),
    "no data file": zipped({}),
    "2,000 files": zipped(dict.fromkeys(map(str, range(2001)), b"")),
    "saved workspace": zipped({"workspace.json": b"{}"}),
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_cannot_be_opened_is_named(save, message):
    with pytest.raises(kp.InputError, match=message):
        kp.read(save("a.zip", REFUSED[message]))


@pytest.mark.parametrize("method", METHODS)
def test_no_changed_byte_gives_other_data_or_a_traceback(method):
    data = zipped({"a.csv": TARGETS}, method)
    for place in range(4, len(data)):
        changed = data[:place] + bytes([data[place] ^ 0x55]) + data[place + 1 :]
        with suppress(kp.InputError):
            assert unpacked([Source("a.zip", changed)])[0].data == TARGETS
