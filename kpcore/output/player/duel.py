"""Two algorithms in one player."""

from functools import cache
from typing import Any

from kpcore.analysis.differences import differences
from kpcore.model.errors import InputError
from kpcore.model.wording import describe_query
from kpcore.output.player.bundle import payload, player_asset, player_script, player_style
from kpcore.output.webpage import embedded_json, page
from kpcore.search.tracing.events import Trace


@cache
def duel_script() -> str:
    return f"{player_script()}\n{player_asset('duel.js')}"


def duel_style() -> str:
    return player_style() + player_asset("duel.css")


def duel_data(first: Trace, second: Trace) -> dict[str, Any]:
    if not (len(first) and len(second)):
        raise InputError("The recording was stopped before both algorithms had taken a step.")
    return {
        "packed": [payload(first), payload(second)],
        "differences": [vars(each) for each in differences(first, second)],
    }


def duel_page(first: Trace, second: Trace) -> str:
    found = first.cliques
    title = f"{first.title} against {second.title}: {describe_query(found.graph, found.query)}"
    start = (
        f'mountDuel(document.getElementById("player"), {embedded_json(duel_data(first, second))});'
    )
    return page(title, '<div id="player"></div>', duel_style(), f"{duel_script()}\n{start}")
