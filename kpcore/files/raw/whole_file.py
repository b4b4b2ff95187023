"""Writing a file whole or not at all."""

import gzip
import os
import secrets
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, cast

from kpcore.model.errors import InputError


def suffix_of(path: str | os.PathLike[str]) -> str:
    return Path(os.fspath(path).lower().removesuffix(".gz")).suffix


def check_not_held(path: str | os.PathLike[str]) -> None:
    """On Windows, a file that Excel has open cannot be replaced. Say so before any long work."""
    with suppress(OSError):  # writing will tell of any other fault
        if Path(path).is_file() and os.access(path, os.W_OK):
            with _unless_held(path):
                Path(path).open("r+b").close()


@contextmanager
def _unless_held(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except PermissionError:
        raise InputError(
            f"{path} cannot be written: it is open in another program, such as Excel, or is "
            "protected. Close it there, or choose another name."
        ) from None


@contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once the block has ended well.

    A name that ends in .gz is compressed.
    """
    given = Path(path)
    check_not_held(given)
    try:
        special = given.exists() and not given.is_file()  # /dev/stdout, a pipe, a folder
        target = given if special else given.resolve()
        draft = target if special else target.with_name(f".kpx-{secrets.token_hex(6)}.part")
        try:
            with ExitStack() as stack:
                file: BinaryIO = stack.enter_context(draft.open("wb"))
                if given.suffix.lower() == ".gz":
                    packer = gzip.GzipFile("", "wb", compresslevel=6, fileobj=file, mtime=0)
                    file = cast(BinaryIO, stack.enter_context(packer))
                yield file
            if not special:
                if target.exists():
                    draft.chmod(target.stat().st_mode)
                with _unless_held(given):
                    draft.replace(target)
        finally:
            if not special and draft.exists():
                draft.unlink()
    except BrokenPipeError:
        raise
    except OSError as fault:
        raise InputError(
            f"{given} cannot be written ({fault.strerror or fault}); choose another place."
        ) from None
