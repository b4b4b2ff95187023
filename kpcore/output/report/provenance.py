"""Where a report's graph came from, and how to make the report again."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from kpcore.model.origin import Origin


@dataclass(frozen=True)
class Checksum:
    size: int  # in bytes
    sha256: str


@dataclass(frozen=True)
class Provenance:
    origin: Origin
    checksums: Mapping[str, Checksum]  # by file; one whose bytes are not at hand has none
    commands: Sequence[str]
