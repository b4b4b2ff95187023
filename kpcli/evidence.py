"""What `find` and `modules` share of the evidence: a list to match, and a word on hubs."""

import shlex
from dataclasses import dataclass
from typing import Any

import kpcore
from kpcli.console import say
from kpcli.options import option, shared
from kpcli.results import Destination
from kpcore.analysis.hubs import HubWatch
from kpcore.analysis.modules import Modules
from kpcore.model.cliques import Cliques
from kpcore.model.graph import Graph

_OPTIONS = {
    "match": option(
        str, "--match", "LIST", "Write those that a list hits: A,B,C, a file, or a GMT of many."
    ),
    "match_part": option(str, "--match-part", "PART", "The list's part. Default: where it fits."),
}


@dataclass(frozen=True)
class Matching:
    entries: str | None
    part: str | None

    def write(self, groups: Modules | Cliques, destination: Destination) -> None:
        hits = kpcore.match(groups, self.entries or "", part=self.part)
        notes = hits.attrs["notes"]
        if isinstance(groups, Cliques):  # a number alone would say nothing
            members = groups.take(hits["clique"].to_numpy() - 1).to_frame(names=destination.names)
            hits = hits.join(members[list(groups.graph.blocks)], rsuffix="_")
        destination.write_table(hits, [f"Hits among {groups.summary()}", *notes])
        say("\n".join(notes))


def _matching(typed: dict[str, Any]) -> Matching:
    return Matching(typed["match"], typed["match_part"])


def hub_remarks(graph: Graph, watch: HubWatch) -> list[str]:
    if (hub := watch.hub()) is None:
        return []
    return [f"{hub.words} To see past it, add --without {shlex.quote(graph.keys[hub.vertex])}."]


matches_a_list = shared("matching", _OPTIONS, _matching)
