"""The visitor's own list of genes, or of anything else, against the modules and cliques."""

import pandas as pd
import streamlit as st

from kpcore.analysis.matching import match
from kpcore.files.raw.content import Source
from kpcore.files.raw.unpacking import from_bytes
from kpcore.model.errors import listed
from kpcore.model.progress import Tick
from kpcore.output.steps import match_step
from kpui.cliques.findings import Findings
from kpui.cliques.listing import Listing
from kpui.state import jobs
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.download import frame_download
from kpui.widgets.progress_bar import outcome

SHOWN, SIGNIFICANT = 100, 0.05
_PASTED, _MODULES_JOB = "list.txt", "result hits among modules"


def own_list_tab(workspace: Workspace, findings: Findings) -> None:
    part = _ask(workspace)
    if (given := workspace.own_list) is None:
        return
    source = workspace.remember("own list", given, lambda: from_bytes(given.name, given.data))
    themes = findings.modules
    workspace.steps["match"] = match_step(themes, source.name, part)

    def of_cliques(_tick: Tick) -> pd.DataFrame:
        hits = match(themes.found, source, part=part)
        rows = hits["clique"].to_numpy() - 1
        hits.insert(1, "surprise", themes.scores[rows].round(2))
        return hits.assign(clique=findings.numbers[rows])

    searches = {"modules": lambda _: match(themes, source, part=part)} if themes else {}
    for index, (noun, search) in enumerate((searches | {"cliques": of_cliques}).items()):
        work = jobs.abandonable(search, "Matching")
        hits = outcome(workspace, f"result hits among {noun}", (findings, given, part), work)
        if hits is None:
            return
        if not index:
            text.notice(
                " ".join(hits.attrs["notes"]), "warning" if hits.attrs["unmatched"] else "info"
            )
            text.small(
                "p is the chance of so large an overlap, with the whole part as the background. q "
                "corrects it for all that were tested."
            )
        _table(workspace, noun, hits)


def _ask(workspace: Workspace) -> str | None:
    def take(key: str) -> None:
        given = st.session_state[key]
        if isinstance(given, str):
            workspace.own_list = Source(_PASTED, given.encode()) if given.strip() else None
        else:
            workspace.own_list = given and Source(given.name, given.getvalue())

    kept = workspace.own_list
    left, right = st.columns(2, gap="medium")
    left.text_area(
        "Paste ids or names",
        kept.data.decode() if kept and kept.name == _PASTED else "",
        placeholder="HTR1A, HTR1B, HTR1D",
        key="own_text",
        on_change=take,
        args=("own_text",),
    )
    right.file_uploader(
        "Or give a file: one list, or a GMT of many",
        key="own_file",
        on_change=take,
        args=("own_file",),
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.button("Match the list")  # leaving the box is what sends its text
        if not workspace.graph.parts:
            return None
        return st.selectbox(
            "Its part", workspace.graph.parts, None, placeholder="where it fits", width=220
        )


def _table(workspace: Workspace, noun: str, hits: pd.DataFrame) -> None:
    significant = int((hits["q"] <= SIGNIFICANT).sum())
    cut = f" The first {SHOWN} are shown." * (len(hits) > SHOWN)
    partial = " of a partial result" * (not hits.attrs["complete"])
    text.plain(
        f"{significant:,} with q ≤ {SIGNIFICANT}.{cut}",
        f"Hits among the {noun}{partial}: {len(hits):,}.",
    )
    if hits.empty:
        return
    top = hits.head(SHOWN)
    columns: dict[str, list[object]] = {
        title.title(): top[title].tolist()
        for title in ("module", "name", "clique", "surprise", "list")
        if title in top
    }
    columns["On the list"] = [
        f"{k} of {n}" for k, n in zip(top["overlap"], top["size"], strict=True)
    ]
    columns |= {title: [f"{value:.2g}" for value in top[title]] for title in ("p", "q")}
    columns["Which"] = [listed(names) for names in top["shared"]]
    text.table(f"Hits among the {noun}", columns)
    about = [f"Hits in {workspace.origin.title}{partial}", workspace.steps["match"].words]
    frame_download(hits, f"{noun} hit", [*about, *hits.attrs["notes"]])


def best_fits(workspace: Workspace, listing: Listing) -> dict[int, str]:
    """By module, the set of a GMT file that fits it best, if one fits beyond chance."""
    inputs, job = workspace.jobs.get(_MODULES_JOB, (None, None))
    if not (job and inputs and job.succeeded) or inputs[0].modules is not listing.modules:
        return {}
    hits = job.result()
    if inputs[1] is not workspace.own_list or "list" not in hits:
        return {}
    best = hits[hits["q"] <= SIGNIFICANT].drop_duplicates("module")
    return dict(zip(best["module"], best["list"], strict=True))
