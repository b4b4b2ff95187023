"""From files to a graph: recognise each, understand it, and join them."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path

import pandas as pd

from kpcore.files.formats.graph_formats import READERS, Reader
from kpcore.files.fragment import Fragment
from kpcore.files.joining.assemble import assemble
from kpcore.files.joining.leaving_out import without_hubs
from kpcore.files.options import ReadOptions
from kpcore.files.raw.archives import passed_to_members, unpacked
from kpcore.files.raw.content import Source
from kpcore.files.raw.unpacking import from_path
from kpcore.files.sources.headers import read_with_comments, settle_known_header
from kpcore.files.sources.recognise import interpret_tables
from kpcore.files.tables import data_frame
from kpcore.files.tables.footer import drop_footer
from kpcore.files.tables.grid import Grid
from kpcore.files.tables.header import settle_header
from kpcore.files.tables.lists import splits_for
from kpcore.model.errors import InputError, choose, quoted
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick, stretch

Input = str | os.PathLike[str] | pd.DataFrame | Source
_FRAMES = Reader("data frame", data_frame.recognises, data_frame.read)


def load(inputs: Iterable[Input]) -> list[Source]:
    """Data frames are called "data frame 1" and so on, in notes and in options by file."""
    sources: list[Source] = []
    numbers = count(1)
    for given in inputs:
        if isinstance(given, Source):
            sources.append(given)
        elif isinstance(given, str | bytes | os.PathLike):
            sources.append(from_path(given))
        elif (frame := data_frame.as_frame(given)) is not None:
            sources.append(data_frame.FrameSource(f"data frame {next(numbers)}", b"", frame=frame))
        else:
            raise InputError(
                f"A value of type {type(given).__name__} cannot be read; give paths or data "
                "frames, each as an argument of its own."
            )
    return sources


def options_for(source: Source, options: ReadOptions) -> ReadOptions:
    return options.for_file(Path(source.name).name).for_file(source.name)


def check_file_names(sources: Sequence[Source], options: ReadOptions) -> None:
    known = {name for source in sources for name in (source.name, Path(source.name).name)}
    for name in options.by_file.keys() - known:
        hint = ' To split a column, write split="COLUMN=MARK".' * ("split" in options.by_file[name])
        raise InputError(
            f"An option is given for {quoted(name)}, which is not among the files.{hint}"
        )


def reader_for(source: Source, stated: str | None) -> Reader:
    if _FRAMES.recognises(source):
        return _FRAMES
    by_name = {name: reader for reader in READERS for name in (reader.name, *reader.aliases)}
    if stated:
        return by_name[choose(stated, by_name, "input format")]
    reader = next(reader for reader in READERS if reader.recognises(source))
    if reader.name == "table" and source.text.lstrip()[:9].lower().startswith(
        ("<?xml", "<!doctype", "<html")
    ):
        raise source.error(
            "it is a web page or XML, but not GraphML or GEXF; download the data file itself"
        )
    return reader


def parse(source: Source, options: ReadOptions) -> Fragment | list[Grid]:
    """One file's content; a table is not yet interpreted."""
    fresh = replace(source, encoding=options.encoding, notes=[], doubts=[])
    reader = reader_for(fresh, options.format)
    content = read_with_comments(fresh, options, reader)
    for grid in () if isinstance(content, Fragment) else content:
        drop_footer(grid)
        settle_known_header(grid, options)
    first = content if isinstance(content, Fragment) else content[0]
    first.notes[:0], first.doubts[:0] = fresh.notes, fresh.doubts
    return content


def understand(
    sources: Sequence[Source], options: ReadOptions, tick: Tick = bool
) -> list[Fragment]:
    check_file_names(sources, options)
    fragments: list[Fragment] = []
    tables: list[tuple[Grid, ReadOptions]] = []
    done, total = 0, sum(len(source.data) for source in sources) or 1
    for source in sorted(sources, key=lambda source: source.name):
        own = options_for(source, options)
        start, done = done, done + len(source.data)
        content = parse(replace(source, tick=stretch(tick, start / total, done / total)), own)
        tick(done / total)
        if isinstance(content, Fragment):
            fragments.append(content)
        else:
            tables += [(grid, own) for grid in content]

    def others(grid: Grid) -> list[Grid]:
        return [other for other, _ in tables if other is not grid]

    for grid, own in tables:
        settle_header(grid, own.header, others(grid))
    tables = [(grid, splits_for(grid, own, others(grid))) for grid, own in tables]
    return fragments + interpret_tables(tables, others)


def read_sources(sources: Sequence[Source], options: ReadOptions, tick: Tick = bool) -> Graph:
    sources = unpacked(sources)
    options = passed_to_members(options, sources)
    fragments = understand(sources, options, stretch(tick, 0, 0.6))
    tick(0.75)
    return without_hubs(assemble(fragments, options), options)
