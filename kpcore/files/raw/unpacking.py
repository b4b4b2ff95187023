"""From a path or an upload to a file's bytes, unpacked and within the size limit."""

from __future__ import annotations

import io
import os
from pathlib import Path

from kpcore.files.raw.compression import decompressed
from kpcore.files.raw.content import Source, located_error, too_large
from kpcore.model import limits


def from_bytes(name: str, data: bytes) -> Source:
    data = decompressed(name, data, limits.MAX_FILE_BYTES)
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
