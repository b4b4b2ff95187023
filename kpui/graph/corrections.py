"""A preview of each uploaded file, and a setting for every guess."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import pandas as pd
import streamlit as st

from kpcore.files.formats.graph_formats import READERS
from kpcore.files.options import LAYOUTS, read_options
from kpcore.files.preview import Preview, preview
from kpcore.files.tables.delimited import SEPARATORS
from kpcore.files.tables.workbook import sheet_names
from kpcore.model.errors import InputError
from kpui.state.uploads import Upload
from kpui.state.workspace import Workspace
from kpui.widgets import text

AUTOMATIC = "work it out"
ENCODINGS = (
    "utf-8",
    "utf-16",
    "cp1252",
    "cp1250",
    "cp1251",
    "mac-roman",
    "gb18030",
    "cp950",
    "cp932",
    "euc_jp",
    "cp949",
)
_READINGS = {
    None: "as the files say",
    "two_mode": "two columns are two parts (--two-mode)",
    "general": "no parts (--general)",
}
_SHAPE_THE_PREVIEW = ("format", "encoding", "separator", "header", "sheet", "layout")
_RENAMED_PARTS = 9


def _sends_to(key: str, take: Callable[[Any], object]) -> dict[str, Any]:
    """A widget's keywords. Its value must be known before the files are read, further up."""
    return {"key": key, "on_change": lambda: take(st.session_state[key])}


def file_settings(workspace: Workspace, upload: Upload) -> None:
    row = st.container(horizontal=True)
    box = row.expander(
        f"{text.literal(upload.name)}: preview and corrections",
        key=f"settings_{upload.name}",
        on_change="rerun",
    )
    row.button(
        "Remove",
        key=f"remove_{upload.name}",
        on_click=workspace.uploads.remove,
        args=(upload.name,),
    )
    if box.open:
        with box:
            _corrections(workspace, upload)


def _look_into(upload: Upload, settings: dict[str, Any]) -> tuple[Preview, list[str]]:
    seen, sheets = Preview([], []), []
    with suppress(InputError), st.spinner("Reading"):  # reading the graph reports a fault
        source = upload.source()
        sheets = sheet_names(source)
        seen = preview(source, read_options(**settings))
    return seen, sheets


def _corrections(workspace: Workspace, upload: Upload) -> None:
    uploads = workspace.uploads
    settings = uploads.by_file[upload.name]
    shaping = {option: settings.get(option) for option in _SHAPE_THE_PREVIEW}
    seen, sheets = workspace.remember(
        f"preview of {upload.name}",
        (upload, shaping),
        lambda: _look_into(upload, shaping),
        across_graphs=True,
    )
    questions: dict[str, tuple[str, Sequence[Any]]] = {
        "format": ("Format", [reader.name for reader in READERS]),
        "encoding": ("Encoding", ENCODINGS),
        "separator": ("Separator", list(SEPARATORS)),
        "header": ("First row is a header", [True, False]),
        "layout": ("The table holds", LAYOUTS),
        "part_column": ("Parts are in (--part-column)", seen.fields),
    } | ({"sheet": ("Sheet", sheets)} if sheets else {})
    if seen.rows:
        proposal = uploads.proposal if uploads.is_at_fault(upload.name) else ()
        row = st.container(horizontal=True, vertical_alignment="bottom")
        chosen = row.multiselect(
            "Columns that hold the vertices (--columns)",
            seen.fields,
            [name for name in settings.get("columns") or proposal if name in seen.fields],
            placeholder=AUTOMATIC,
            select_all=False,
            help="Two for a list of edges. With more, all the values in a row are joined.",
            **_sends_to(
                uploads.key(f"columns_{upload.name}"),
                lambda chosen: settings.update(columns=chosen if len(chosen) > 1 else None),
            ),
        )
        if proposal:
            row.button(
                "Read these columns",
                f"proposal_{upload.name}",
                type="primary",
                disabled=len(chosen) < 2,
                on_click=settings.update,
                kwargs={"columns": chosen},
            )
        st.dataframe(pd.DataFrame(seen.rows, columns=seen.fields), hide_index=True, row_height=26)
        st.text_input(
            "Cells list several vertices (--split)",
            "  ".join(settings.get("split") or ()),
            placeholder="such as ; or genes=/",
            help="A mark, space or none; for one column, COLUMN=MARK. Two spaces part several.",
            **_sends_to(
                uploads.key(f"split_{upload.name}"),
                lambda typed: settings.update(
                    split=list(filter(None, map(str.strip, typed.split("  ")))) or None
                ),
            ),
        )
        questions |= {
            "weight_column": ("Weights are in", [*seen.fields, "none"]),
            "relation_column": ("Relations are in", [*seen.fields, "none"]),
            "decimal": ("Decimal mark", [".", ","]),
        }

    def ask(option: str, label: str, choices: list[Any]) -> None:
        now = settings.get(option)
        choices += [now] * (now is not None and now not in choices)
        st.selectbox(
            label,
            choices,
            None if now is None else choices.index(now),
            format_func=lambda value: {True: "yes", False: "no"}.get(value, value),
            placeholder=AUTOMATIC,
            accept_new_options=option in ("encoding", "separator"),
            **_sends_to(
                uploads.key(f"{option}_{upload.name}"),
                lambda value: settings.update({option: value}),
            ),
        )

    columns = st.columns(3)
    for index, (option, (label, choices)) in enumerate(questions.items()):
        with columns[index % 3]:
            ask(option, label, list(choices))


def shared_settings(workspace: Workspace) -> None:
    uploads = workspace.uploads
    shared = uploads.shared
    st.radio(
        "Parts",
        list(_READINGS),
        next((index for index, option in enumerate(_READINGS) if shared.get(str(option))), 0),
        format_func=_READINGS.__getitem__,
        horizontal=True,
        **_sends_to(
            uploads.key("reading"),
            lambda chosen: shared.update(
                two_mode=chosen == "two_mode", general=chosen == "general"
            ),
        ),
    )
    with st.expander("Rename or merge parts and ids"):
        _renames(workspace)
        st.checkbox(
            "Merge ids that differ only in letter case or spacing (--ignore-case)",
            bool(shared.get("ignore_case")),
            **_sends_to(uploads.key("case"), lambda ticked: shared.update(ignore_case=ticked)),
        )


def _renames(workspace: Workspace) -> None:
    uploads = workspace.uploads
    renames: dict[str, str] = uploads.shared.get("rename_part", {})
    read = workspace.graph.parts if workspace.origin.files == tuple(uploads.files) else ()
    names = dict.fromkeys([*renames, *(part for part in read if part not in renames.values())])

    def rename(old: str) -> Callable[[str], None]:
        def to(new: str) -> None:
            changed = renames | {old: new.strip()}
            uploads.shared["rename_part"] = {a: b for a, b in changed.items() if b and b != a}

        return to

    columns = st.columns(3)
    for index, old in enumerate(list(names)[:_RENAMED_PARTS]):
        columns[index % 3].text_input(
            f"Call {text.literal(old)}",
            renames.get(old, ""),
            placeholder=old,
            help="Two parts with one name become one part (--rename-part).",
            **_sends_to(uploads.key(f"rename_{old}"), rename(old)),
        )
