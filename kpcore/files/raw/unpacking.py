"""From a path or an upload to a file's bytes, unpacked and within the size limit."""

from __future__ import annotations

import io
import os
import zlib
from contextlib import suppress
from pathlib import Path

from kpcore.files.raw.content import Source, located_error, too_large
from kpcore.model import limits


def from_bytes(name: str, data: bytes) -> Source:
    if data[:2] == b"\x1f\x8b":
        data = _gunzip(name, data)
    if len(data) > limits.MAX_FILE_BYTES:
        raise too_large(name)
    if not data or data.isspace():
        raise located_error(name, "the file is empty")
    return Source(name, data)


def from_path(path: str | os.PathLike[str]) -> Source:
    name = os.fspath(path)
    try:
        if Path(name).stat().st_size > limits.MAX_FILE_BYTES:
            raise too_large(name)
        with Path(name).open("rb") as file:
            # A pipe or a device has no size to check first.
            data = file.read() if Path(name).is_file() else _read_capped(name, file)
    except OSError as fault:
        raise located_error(name, f"it cannot be read ({fault.strerror or fault})") from None
    return from_bytes(name, data)


def _read_capped(name: str, file: io.BufferedIOBase) -> bytes:
    whole = io.BytesIO()
    while block := file.read(1 << 24):
        whole.write(block)
        if whole.tell() > limits.MAX_FILE_BYTES:
            raise too_large(name)
    return whole.getvalue()


def _gunzip(name: str, data: bytes) -> bytes:
    # The last four bytes hold the unpacked size. A cut file has noise there, so believe them
    # only if deflate, which packs 1,032 to 1 at best, could have produced that much.
    if limits.MAX_FILE_BYTES < int.from_bytes(data[-4:], "little") <= 1032 * len(data):
        raise located_error(
            name,
            f"it is cut short, or unpacks to over {limits.MAX_FILE_BYTES >> 20:,} MiB, the limit",
        )
    members, room = [], limits.MAX_FILE_BYTES
    with suppress(zlib.error):
        while data:  # gzip files can be joined end to end
            unpacker = zlib.decompressobj(wbits=31)
            members.append(unpacker.decompress(data, room + 1))
            room -= len(members[-1])
            if room < 0:
                raise too_large(name)
            if not unpacker.eof:
                break
            data = unpacker.unused_data.lstrip(b"\0")
        else:
            return b"".join(members)
    raise located_error(name, "the gzip data is damaged or cut short; copy it again")
