"""What matters in a result: the sentence that the page opens on, and the numbers behind it."""

from dataclasses import dataclass
from threading import Event

import numpy as np
import streamlit as st

from kpcore.analysis.modules import MODULES_ARE, Modules, gather
from kpcore.analysis.surprise import LIMITS, MEANING, best_first, scorer_of
from kpcore.model.arrays import Array
from kpcore.model.cliques import Cliques
from kpcore.model.progress import stretch
from kpui.state import jobs
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.progress_bar import outcome


@dataclass(frozen=True, eq=False)
class Findings:
    modules: Modules
    order: Array  # the cliques' rows, the most surprising first
    numbers: Array  # each clique's place in that order, from 1


def findings_or_progress(workspace: Workspace, found: Cliques) -> Findings | None:
    def weigh(report: jobs.Report, cancel: Event) -> tuple[Array, Array, Array]:
        tick = jobs.ticker(report, cancel, "Weighing each clique against chance")
        scores = scorer_of(found.graph)(found, stretch(tick, 0, 0.6))
        order, numbers = best_first(found, scores).astype(np.int32), np.empty(len(found), np.int32)
        numbers[order] = np.arange(1, len(found) + 1)
        return scores, order, numbers

    if (weighed := outcome(workspace, "result surprise", found, weigh)) is None:
        return None
    (scores, order, numbers), density = weighed, workspace.browsing.density

    def group(report: jobs.Report, cancel: Event) -> Findings:
        tick = jobs.ticker(report, cancel, "Gathering modules")
        return Findings(gather(found, scores, density, tick), order, numbers)

    findings = outcome(workspace, "result modules", (found, density), group)
    if findings:
        _headline(workspace, findings.modules)
    elif workspace.jobs["result modules"][1].done:  # stopped: the cliques are still there to see
        return workspace.remember(
            "result without modules",
            found,
            lambda: Findings(Modules(found, scores, (), density), order, numbers),
        )
    return findings


def _headline(workspace: Workspace, themes: Modules) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="headline"):
        text.plain(MEANING, themes.headline())
        with st.popover("Limits", type="tertiary"):
            text.bullets([*LIMITS, MODULES_ARE])
    if hub := workspace.remember("result hub", themes, lambda: themes.hubs().hub()):
        with st.container(horizontal=True, vertical_alignment="center", key="hub_line"):
            text.small(hub.words)
            st.button(
                "Leave it out",
                type="tertiary",
                icon=":material/visibility_off:",
                help="Search again without it. Undo, on the Graph page, brings it back.",
                on_click=workspace.leave_out,
                args=(hub.vertex,),
            )
