"""A zip or tar file stands for the files in it, each named ARCHIVE/MEMBER."""

import io
import lzma
import re
import struct
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import TypeVar

from kpcore.files.options import ReadOptions
from kpcore.files.raw.compression import decompressed
from kpcore.files.raw.content import Source, too_large
from kpcore.model import limits
from kpcore.model.errors import InputError, listed, quoted

MAX_MEMBERS = 2000  # counting folders and hidden files

_T = TypeVar("_T")
_ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
# Workbooks and saved workspaces are zip files too.
_ONE_DOCUMENT = {
    "[Content_Types].xml",
    "xl/workbook.xml",
    "META-INF/manifest.xml",
    "workspace.json",
}
_CLUTTER = re.compile(r"(^|/)(__MACOSX/|\.[^./]|~\$|Thumbs\.db$|desktop\.ini$)")
_DOCUMENT = re.compile(
    r"(.*[\W_])?read[ _-]?me([\W_].*)?"
    r"|(licen[cs]e|copying|copyright|citation|changelog|notice)(\.txt)?"
    r"|.*\.(md|rst|rtf|pdf|docx?|pptx?|html?|bib|cff|png|jpe?g|gif|svg|tiff?|py|r|ipynb|sh|md5)",
    re.IGNORECASE,
)
# Databases that pack descriptions beside a graph: the name of the graph, and of those.
_COMPANIONS = (
    (r"out\..+", r"(meta|ent|rel)\..+"),  # KONECT
    (r"[AM]_[A-Z]{2,3}_\d+(_\d+)?\.csv", r"references\.csv"),  # Web of Life
)
_DAMAGE = (
    zipfile.BadZipFile,
    tarfile.TarError,
    zlib.error,
    lzma.LZMAError,
    struct.error,
    EOFError,
    OSError,
    OverflowError,
    ValueError,
)


@dataclass(frozen=True)
class _Member:
    path: str
    size: int
    read: Callable[[], bytes]

    @property
    def name(self) -> str:
        return PurePosixPath(self.path).name


def unpacked(sources: Iterable[Source]) -> list[Source]:
    """The same files, with each archive replaced by its members."""
    return [file for source in sources for file in _files(source)]


def passed_to_members(options: ReadOptions, sources: Sequence[Source]) -> ReadOptions:
    """What is set for an archive holds for each member, unless the member has its own setting."""
    by_file, given = dict(options.by_file), options.by_file
    for source in sources:
        if source.archive:
            outer = (Path(source.archive).name, source.archive)
            names = (*outer, Path(source.name).name, source.name)
            by_file[source.name] = {
                option: value for name in names for option, value in given.get(name, {}).items()
            }
            for name in outer:
                by_file.pop(name, None)
    return replace(options, by_file=by_file)


def _files(source: Source) -> list[Source]:
    members = _members(source)
    if members is None:
        return [source]
    members = [member for member in members if not _CLUTTER.search(member.path)]
    skipped = _documents(member.name for member in members)
    wanted = [member for member in members if member.name not in skipped]
    room = limits.MAX_FILE_BYTES - sum(member.size for member in wanted)
    if room < 0:
        raise too_large(source.name)
    files = []
    for member in wanted:
        name = f"{source.name}/{member.path}"
        data = decompressed(name, _guarded(source, member.read), room + member.size)
        room += member.size - len(data)
        file = Source(name, data, source.encoding, archive=source.name)
        if _members(file) is not None:
            raise file.error("it is an archive inside an archive; unpack the outer one first")
        if not data or data.isspace():
            skipped.append(member.name)
        else:
            files.append(file)
    names = listed(map(quoted, skipped), most=6)
    if not files:
        raise source.error("it holds no data file" + f", only {names}" * bool(skipped))
    if skipped:
        files[0] = replace(files[0], archive_note=f"skipped {names} beside it, as no data")
    return files


def _documents(members: Iterable[str]) -> list[str]:
    names = list(members)
    beside = [
        other for graph, other in _COMPANIONS if any(re.fullmatch(graph, name) for name in names)
    ]
    return [
        name
        for name in names
        if _DOCUMENT.fullmatch(name) or any(re.fullmatch(other, name) for other in beside)
    ]


def _guarded(source: Source, step: Callable[[], _T]) -> _T:
    try:
        return step()
    except InputError:
        raise
    except NotImplementedError:
        raise source.error("it is packed in a way that cannot be read; unpack it first") from None
    except _DAMAGE:
        raise source.error("it is damaged or cut short; copy it again") from None


def _members(source: Source) -> list[_Member] | None:
    """None if the file is no archive."""
    if source.data.startswith(_ZIP_MARKS):
        return _guarded(source, partial(_zip_members, source))
    if source.data[257:265] in (b"ustar\x0000", b"ustar  \0"):
        return _guarded(source, partial(_tar_members, source))
    return None


def _check_count(source: Source, count: int) -> None:
    if count > MAX_MEMBERS:
        raise source.error(f"it holds more than {MAX_MEMBERS:,} files, the limit")


def _zip_members(source: Source) -> list[_Member] | None:
    archive = zipfile.ZipFile(io.BytesIO(source.data))
    if _ONE_DOCUMENT.intersection(archive.namelist()):
        return None
    _check_count(source, len(archive.infolist()))

    def read(entry: zipfile.ZipInfo) -> bytes:
        if entry.flag_bits & 1:
            raise source.error("it is encrypted; unpack it with its password first")
        if entry.compress_type == zipfile.ZIP_BZIP2:
            # zipfile unpacks these without bound, whatever size they declare.
            lengths = struct.unpack_from("<HH", source.data, entry.header_offset + 26)
            start = entry.header_offset + 30 + sum(lengths)
            packed = source.data[start : start + entry.compress_size]
            data = decompressed(source.name, packed, entry.file_size)
            if zlib.crc32(data) != entry.CRC:
                raise zipfile.BadZipFile
            return data
        with archive.open(entry) as file:
            return b"".join(iter(partial(file.read, 1 << 14), b""))

    return [
        _Member(_zip_path(entry), entry.file_size, partial(read, entry))
        for entry in archive.infolist()
        if not entry.filename.endswith(("/", "\\"))
    ]


def _zip_path(entry: zipfile.ZipInfo) -> str:
    path = entry.filename
    if not entry.flag_bits & 0x800:  # macOS writes UTF-8 without saying so
        with suppress(UnicodeError):
            path = path.encode("cp437").decode()
    return path.replace("\\", "/")


def _tar_members(source: Source) -> list[_Member]:
    archive = tarfile.TarFile(fileobj=io.BytesIO(source.data), errors="replace")
    entries = list(islice(archive, MAX_MEMBERS + 1))
    _check_count(source, len(entries))
    # tarfile takes a damaged or missing header for the end, which is a block of zeros.
    if source.data[archive.offset : archive.offset + 512] != bytes(512):
        raise EOFError

    def read(entry: tarfile.TarInfo) -> bytes:
        file = archive.extractfile(entry)
        return file.read() if file else b""

    return [
        _Member(entry.name.removeprefix("./"), max(entry.size, 0), partial(read, entry))
        for entry in entries
        if entry.isfile()
    ]
