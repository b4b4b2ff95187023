"""The sheets and the key, as pages that work offline."""

import io
import re
import tempfile
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from kpcore.experiments.exercises.drawings import graph_drawing, tree_drawing
from kpcore.experiments.exercises.questions import questions
from kpcore.model.errors import InputError
from kpcore.model.version import version
from kpcore.output.player.bundle import payload, player_script, player_style
from kpcore.output.webpage import asset, page, templates
from kpcore.search.algorithm_list import ALGORITHMS
from kpcore.search.tracing.events import Trace

KEY = "key.html"
_SHEET = re.compile(r"sheet-\d+\.html")
_PACKAGE = "kpcore.experiments.exercises"


def exercise_pages(searches: Sequence[Trace], seed: int) -> dict[str, str]:
    """By file name: a sheet for each search, and the key."""
    algorithm = ALGORITHMS[searches[0].algorithm]
    macros: Any = templates(_PACKAGE).get_template("exercises.html").module
    style = asset(_PACKAGE, "exercises.css")
    exercises = [
        {
            "number": number,
            "search": search,
            "graph": search.cliques.graph,
            "drawing": graph_drawing(search.cliques.graph).svg("page"),
            "tree": tree_drawing(search).svg("page"),
            "questions": list(questions(search)),
        }
        for number, search in enumerate(searches, 1)
    ]
    pages = {
        f"sheet-{each['number']:03}.html": page(
            f"{algorithm.title}, sheet {each['number']}",
            str(macros.sheet(algorithm, each)),
            style,
        )
        for each in exercises
    }
    command = f"kpx exercises --algorithm {algorithm.name} --students {len(searches)} --seed {seed}"
    key = macros.key(algorithm, exercises, list(map(payload, searches)), command, version())
    return pages | {
        KEY: page(
            f"{algorithm.title}: the key",
            str(key),
            player_style() + style,
            f"{player_script()}\n{asset(_PACKAGE, 'key.js')}",
        )
    }


def check_folder(folder: Path, students: int) -> None:
    """A sheet that stays from a larger class would not match the new key."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; give a folder for the sheets.")
    for path in sorted(folder.glob("sheet-*.html")):
        if _SHEET.fullmatch(path.name) and int(path.stem.partition("-")[2]) > students:
            raise InputError(
                f"{path} is from a larger class, and would not match the new key; choose another "
                "folder, or empty this one."
            )


def write_pages(pages: Mapping[str, str], folder: Path) -> None:
    """All are written before any is put in place, so that a full disk mixes no old with new."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".kpx-", dir=folder) as drafts:
            for name, content in pages.items():
                Path(drafts, name).write_bytes(content.encode())
            for name in pages:
                Path(drafts, name).replace(folder / name)
    except OSError as fault:
        raise InputError(
            f"{folder} cannot be written ({fault.strerror or fault}); choose another place."
        ) from None


def zipped(pages: Mapping[str, str]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in pages.items():
            archive.writestr(name, content)
    return file.getvalue()
