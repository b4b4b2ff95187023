"""What an export says beside the members."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from kpcore.analysis.modules import Modules
from kpcore.model.arrays import Array


@dataclass(frozen=True)
class Details:
    noun: str = "clique"
    # A value for each row, to go before the sizes. One named as the noun numbers the rows, and one
    # named as a size takes its place.
    columns: Mapping[str, Array] = field(default_factory=dict)
    notes: Mapping[str, Array] = field(default_factory=dict)  # the same, after the members
    summary: str = ""  # what the rows are, if they are not the whole result of the search
    method: Sequence[str] = ()  # how they were made


def module_details(themes: Modules, method: Sequence[str] = ()) -> Details:
    return Details("module", themes.columns(), summary=themes.summary(), method=method)
