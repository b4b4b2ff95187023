"""What the builders share: a file as one table."""

from kpcore.files.fragment import Fragment
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.reading import options_for, parse
from kpcore.files.tables.grid import Grid
from kpcore.files.tables.header import settle_header


def one_table(source: Source, options: ReadOptions) -> Grid:
    own = options_for(source, options)
    content = parse(source, own)
    if isinstance(content, Fragment):
        raise source.error("it is a graph already, and not a table; read it instead of building")
    if len(content) > 1:
        raise source.error(f"it has {len(content)} sheets with tables; choose one with --sheet")
    settle_header(content[0], own.header)
    return content[0]


def part_names(sources: list[Source], taken: str = "") -> list[str]:
    """Each file's name without its ending, made distinct."""
    names = [taken]
    for source in sources:
        name = source.stem or "part"
        while name.casefold() in map(str.casefold, names):
            name += "'"
        names.append(name)
    return names[1:]
