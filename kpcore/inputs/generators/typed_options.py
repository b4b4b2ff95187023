"""Generator options as people type them, on the command line and in the app."""

import re
from collections.abc import Sequence

from kpcore.inputs.generators.paper_graphs import Density
from kpcore.model.errors import InputError, quoted
from kpcore.model.limits import check_size
from kpcore.model.values import number


def integers(text: str) -> list[int]:
    """Sizes typed as "20,30,40", or as "3x20" for three twenties."""
    if repeated := re.fullmatch(r"\s*([0-9]{1,18})\s*[x×]\s*([0-9]{1,18})\s*", text):
        check_size(parts=int(repeated[1]))
        return [int(repeated[2])] * int(repeated[1])
    words = re.split(r"[\s,;/]+", text.strip(" ,"))
    if not all(re.fullmatch("[0-9]{1,18}", word) for word in words):
        raise InputError(f"{quoted(text)} is not a list of sizes; write it as 20,20,20 or 3x20.")
    return [int(word) for word in words]


def densities(entries: Sequence[str]) -> Density:
    """["0.2"], ["0.1,0.2,0.3"], or ["0.2", "A,B=0.5"]."""
    if any("=" in entry for entry in entries):
        split = (entry.rpartition("=") for entry in entries)
        return {key or "*": number(value, "A density") for key, _, value in split}
    values = [
        number(word, "A density")
        for entry in entries
        for word in re.split(r"[\s,;/]+", entry.strip(" ,"))
    ]
    return values[0] if len(values) == 1 else values
