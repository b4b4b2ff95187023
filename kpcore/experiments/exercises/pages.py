"""The sheets and the key, as pages that work offline."""

import io
import math
import re
import tempfile
import zipfile
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from kpcore.experiments.exercises.questions import questions
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph
from kpcore.model.version import version
from kpcore.output.pictures.canvas import Canvas, part_mark
from kpcore.output.pictures.picture import INK, Picture
from kpcore.output.player.bundle import payload, player_script, player_style
from kpcore.output.webpage import page, templates
from kpcore.search.algorithm_list import ALGORITHMS
from kpcore.search.tracing.events import Trace

KEY = "key.html"
_SHEET = re.compile(r"sheet-\d+\.html")
_PACKAGE = "kpcore.experiments.exercises"
_SIDE = 300


def exercise_pages(searches: Sequence[Trace], seed: int) -> dict[str, str]:
    """By file name: a sheet for each search, and the key."""
    algorithm = ALGORITHMS[searches[0].algorithm]
    macros: Any = templates(_PACKAGE).get_template("exercises.html").module
    exercises = [
        {
            "number": number,
            "search": search,
            "graph": search.cliques.graph,
            "drawing": _drawing(search.cliques.graph).svg("page"),
            "questions": list(questions(search)),
        }
        for number, search in enumerate(searches, 1)
    ]
    pages = {
        f"sheet-{each['number']:03}.html": page(
            f"{algorithm.title}, sheet {each['number']}",
            str(macros.sheet(algorithm, each)),
            _asset("exercises.css"),
        )
        for each in exercises
    }
    command = f"kpx exercises --algorithm {algorithm.name} --students {len(searches)} --seed {seed}"
    key = macros.key(algorithm, exercises, list(map(payload, searches)), command, version())
    return pages | {
        KEY: page(
            f"{algorithm.title}: the key",
            str(key),
            player_style() + _asset("exercises.css"),
            f"{player_script()}\n{_asset('key.js')}",
        )
    }


@cache
def _asset(name: str) -> str:
    return (files(_PACKAGE) / "assets" / name).read_text("utf-8")


def _drawing(graph: Graph) -> Picture:
    """On a circle, where no edge passes behind a vertex. Shapes tell the parts apart in grey."""
    canvas, middle = Canvas(), _SIDE / 2
    slots = graph.vertex_count + 0.6 * len(graph.parts)
    turns = [
        2 * math.pi * (v + 0.6 * part + 0.8) / slots
        for v, part in enumerate(graph.part_of.tolist())
    ]

    def spot(vertex: int, radius: float) -> tuple[float, float]:
        return middle + radius * math.sin(turns[vertex]), middle - radius * math.cos(turns[vertex])

    for ends in zip(*graph.edges, strict=True):
        line = "L".join("{:.1f} {:.1f}".format(*spot(end, middle - 36)) for end in ends)
        canvas.add("path", d=f"M{line}", stroke=INK)
    for vertex, label in enumerate(graph.ids):
        canvas.parts.append(part_mark(int(graph.part_of[vertex]), *spot(vertex, middle - 36), 7))
        canvas.text(*spot(vertex, middle - 14), label, 15, anchor="middle")
    return Picture("The graph; the table lists its edges", _SIDE, _SIDE, "\n".join(canvas.parts))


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
