"""Where results go: the output options that `find`, `modules` and `leads` share."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, BinaryIO

import pandas as pd
import typer

from kpcli.options import option, shared
from kpcore.files.raw.whole_file import check_not_held, whole_file
from kpcore.output.exports.clique_formats import SINKS, sink_for
from kpcore.output.exports.frames import table_format, write_frame
from kpcore.output.exports.sink import Sink

_OPTIONS = {
    "names": Annotated[bool | None, typer.Option("--names", help="Write names in place of ids.")],
    "format": option(str, "--format", "NAME", f"One of {', '.join(SINKS)}."),
    "output": Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Its ending names the format."),
    ],
}


@dataclass(frozen=True)
class Destination:
    names: bool
    format: str | None
    path: Path | None

    @property
    def on_screen(self) -> bool:
        return self.path is None and sys.stdout.isatty()

    @property
    def sink_type(self) -> type[Sink]:
        return sink_for(self.format, self.path)

    def check(self, table: bool = False) -> None:
        """Refuse a format or a file that will not do, before any work."""
        (table_format if table else sink_for)(self.format, self.path)

    @contextmanager
    def opened(self) -> Iterator[BinaryIO]:
        with whole_file(self.path) if self.path else nullcontext(sys.stdout.buffer) as file:
            yield file
            file.flush()

    def write_table(self, frame: pd.DataFrame, about: Sequence[str]) -> None:
        with self.opened() as file:
            write_frame(file, frame, table_format(self.format, self.path), about)


def _destination(typed: dict[str, Any]) -> Destination:
    if typed["output"]:
        check_not_held(typed["output"])
    return Destination(bool(typed["names"]), typed["format"], typed["output"])


writes_results = shared("destination", _OPTIONS, _destination)
