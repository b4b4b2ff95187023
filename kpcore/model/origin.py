"""Where a graph came from: enough to name it, link to it, and get it again."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Origin:
    title: str
    kind: str = "edited"  # "sample", "generate", "read", "build", or "edited": no recipe makes it
    name: str = ""  # of the sample, the generator or the builder
    files: tuple[str, ...] = ()
    options: Mapping[str, Any] = field(default_factory=dict)  # keywords, as JSON can hold them
    narrowing: Mapping[str, Any] = field(default_factory=dict)  # input options applied afterwards
