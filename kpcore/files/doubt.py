"""A reading that may be right and may be a slip, with the options that would mend it."""

from collections.abc import Mapping
from typing import Any

CHECK = "Check: "


class Doubt(str):
    """A note that starts with CHECK. It travels among a graph's notes, and is saved as words."""

    remedy: str  # what a button would say; empty if only the file can mend it
    options: Mapping[str, Any]  # the keywords of `read` that the button sets
    file: str | None  # the file that those keywords are for; None for all


def doubt(words: str, remedy: str = "", *, file: str | None = None, **options: Any) -> Doubt:
    """`words` is whole sentences, and names the option to type."""
    note = Doubt(f"{CHECK}{file}: {words}" if file else CHECK + words)
    note.remedy, note.options, note.file = remedy, options, file
    return note
