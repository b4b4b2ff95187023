"""Web of Life: ecological networks, as a long table or as a matrix each."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import pyarrow.compute as pc

from kpcore.files.doubt import doubt
from kpcore.files.options import ReadOptions
from kpcore.files.sources.declaration import Download, End, Header, Rows
from kpcore.files.tables.grid import Grid, flags
from kpcore.model.errors import quoted

NAME = "Web of Life"
_NETWORK = re.compile(r"\b(?:[MA]_[A-Z]{2,3}|FW)_\d{3}(?:_\d+)?\b")


def matrix_name(grid: Grid) -> str | None:
    """The network's code, which names its file and ends the name of any unidentified species."""
    if not grid.header or grid.header[0]:
        return None
    found = _NETWORK.search(" ".join([Path(grid.file).name, *grid.header]))
    return found[0] if found else None


def _adapt(download: Download, grid: Grid, _: ReadOptions, __: Sequence[Grid]) -> Download:
    """In a food web, a species may both eat and be eaten."""
    networks = grid.columns[Header(grid.header).all("network_name")[0]]
    if len(codes := pc.unique(networks).to_pylist()) > 1:
        words = f"its {len(codes):,} networks are read as one. For one alone, use --relations"
        grid.doubts.append(doubt(f"{words} {quoted(codes[0])}.", file=grid.file))
    return replace(download, ordinary=bool(flags(pc.starts_with(networks, "FW_")).all()))


DOWNLOADS = (
    Download(
        NAME,
        "interactions",
        [End("species1", "species1"), End("species2", "species2")],
        ["network_name", "connection_strength"],
        weight="connection_strength",
        relation="network_name",
        negated=Rows("connection_strength", r"^0([.,]0*)?$", "of strength zero"),
        adapt=_adapt,
    ),
)
