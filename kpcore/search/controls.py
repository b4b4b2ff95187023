"""How a search runs, as against what it is asked."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from threading import Event
from typing import Literal

from kpcore.model.cliques import Cliques
from kpcore.model.progress import Progress


@dataclass(frozen=True)
class Controls:
    """How a search runs. None of this changes a complete answer."""

    count: bool = False
    timeout: float | None = None
    threads: int = 1
    scheduler: str | None = None
    tier: Literal["auto", "plain", "compiled"] = "auto"  # which of the engine's tiers goes first
    memory_bytes: int | None = None
    progress: Callable[[Progress], None] | None = None
    cancel: Event | None = None
    stream: Callable[[Cliques], None] | None = None
