"""gzip, bzip2 and xz data, unpacked no further than the size limit."""

import bz2
import io
import lzma
import re
import zlib
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from kpcore.files.raw.content import located_error, too_large
from kpcore.model import limits

_KINDS: dict[str, tuple[bytes, Callable[[], Any]]] = {
    "gzip": (rb"\x1f\x8b", lambda: zlib.decompressobj(wbits=31)),
    "bzip2": (rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", bz2.BZ2Decompressor),
    "xz": (rb"\xfd7zXZ\x00", lzma.LZMADecompressor),
}
_DEFLATE_RATIO = 1032  # at best
_REPEATS_RATIO = 2000
_TELLING = 1 << 26  # bytes unpacked before that ratio is believed
_PIECE = 1 << 14
_BLOCK = 2 * _DEFLATE_RATIO * _PIECE  # so zlib, which keeps no input, always takes a whole piece
_PADDING = re.compile(rb"\0*")


def decompressed(name: str, data: bytes, room: int) -> bytes:
    """The data itself if it is not compressed. More than `room` bytes are refused."""
    kind = next((kind for kind, (mark, _) in _KINDS.items() if re.match(mark, data)), None)
    if kind is None:
        return data
    # The last four bytes hold the unpacked size. A cut file has noise there, so believe them
    # only if deflate could have produced that much.
    if kind == "gzip" and room < int.from_bytes(data[-4:], "little") <= _DEFLATE_RATIO * len(data):
        raise located_error(
            name,
            f"it is cut short, or unpacks to over {limits.MAX_FILE_BYTES >> 20:,} MiB, the limit",
        )
    if kind == "xz" and _xz_size(data) > room:
        raise too_large(name)
    with suppress(zlib.error, lzma.LZMAError, OSError, EOFError):
        return _streams(name, data, _KINDS[kind][1], room)
    raise located_error(name, f"the {kind} data is damaged or cut short; copy it again")


def _streams(name: str, data: bytes, start: Callable[[], Any], room: int) -> bytes:
    """Streams can be joined end to end. `bz2.open` would take a damaged one for the end."""
    whole, place = io.BytesIO(), 0
    while place < len(data):
        unpacker = start()
        while not unpacker.eof:
            piece = b""
            if getattr(unpacker, "needs_input", True):
                if not (piece := data[place : place + min(8 + place // 32, _PIECE)]):
                    raise EOFError
                place += len(piece)
            whole.write(unpacker.decompress(piece, _BLOCK))
            if whole.tell() > room:
                raise too_large(name)
            # bzip2 declares no size. Only endless repeats shrink this much, so they will go on.
            if whole.tell() > max(_TELLING, _REPEATS_RATIO * place, room * place / len(data)):
                raise located_error(
                    name,
                    f"it shrank over {_REPEATS_RATIO:,} times, and at that rate unpacks to over "
                    f"{limits.MAX_FILE_BYTES >> 20:,} MiB, the limit",
                )
        place -= len(unpacker.unused_data)
        place = padding.end() if (padding := _PADDING.match(data, place)) else place
    return whole.getvalue()


def _xz_size(data: bytes) -> int:
    """The unpacked size, from the index that ends each stream; less if one cannot be found."""
    size, end = 0, len(data)
    while end >= 32 and data[end - 2 : end] == b"YZ":
        length = 4 * (int.from_bytes(data[end - 8 : end - 4], "little") + 1)
        index = data[max(end - 12 - length, 0) : end - 12]
        if zlib.crc32(index[:-4]) != int.from_bytes(index[-4:], "little"):
            break
        # A zero, the count, then the packed and unpacked size of each block, seven bits a byte.
        numbers = [
            sum((byte & 127) << 7 * place for place, byte in enumerate(number))
            for number in re.findall(rb"[\x80-\xff]{0,8}[\0-\x7f]", index[:-4])
        ]
        size += sum(numbers[3::2])
        end -= 24 + length + sum(packed + -packed % 4 for packed in numbers[2::2])
    return size
