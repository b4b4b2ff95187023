"""A saved workspace: one zip file of JSON and plain arrays. docs/saved-formats.md describes it."""

import io
import json
import os
import zipfile
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from kpcore.analysis.browse import Filters, measures
from kpcore.analysis.modules import DENSITY, checked_density
from kpcore.files.formats.snapshot import (
    DAMAGE,
    get_array,
    get_graph,
    put_array,
    put_graph,
    require,
)
from kpcore.files.raw.content import located_error, too_large
from kpcore.files.raw.unpacking import from_path
from kpcore.model import limits
from kpcore.model.cliques import STOP_REASONS, Cliques, member_type, no_cliques
from kpcore.model.graph import Graph
from kpcore.model.origin import Origin
from kpcore.model.query import Query, make_query, resolve
from kpcore.search.algorithm_list import algorithm_named

FORMAT, VERSION, SUFFIX = "kpx-workspace", 2, ".kpx"
Stars = Mapping[tuple[int, ...], str]  # a clique's vertices, and the note on it


@dataclass(frozen=True)
class SavedWorkspace:
    graph: Graph
    origin: Origin
    query: Query
    found: Cliques | None = None
    filters: Filters = field(default_factory=Filters)
    stars: Stars = field(default_factory=dict)
    sort: str = "surprise"
    descending: bool = True
    density: float = DENSITY


def workspace_bytes(saved: SavedWorkspace) -> bytes:
    found, file = saved.found, io.BytesIO()
    manifest = {
        "format": FORMAT,
        "version": VERSION,
        "origin": asdict(saved.origin),
        "query": asdict(saved.query),
        "result": None
        if found is None
        else {
            name: getattr(found, name)
            for name in ("by_size", "stopped", "search_seconds", "essential", "work")
        },
        "filters": asdict(saved.filters),
        "stars": [{"vertices": vertices, "note": note} for vertices, note in saved.stars.items()],
        "sort": saved.sort,
        "descending": saved.descending,
        "density": saved.density,
    }
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("workspace.json", json.dumps(manifest, default=int))
        put_graph(archive, saved.graph)
        if found is not None:
            put_array(archive, "members", found.members)
            put_array(archive, "sizes", found.sizes)
    return file.getvalue()


class Star(NamedTuple):
    clique: dict[str, tuple[str, ...]]  # as `find` gives one
    note: str


@dataclass(frozen=True)
class OpenedWorkspace:
    graph: Graph
    found: Cliques | None  # None if it was saved with no result
    stars: list[Star]


def load_workspace(path: str | os.PathLike[str]) -> OpenedWorkspace:
    """What the app saved: `graph`, `found`, and `stars`, each with its `clique` and `note`."""
    source = from_path(path)
    saved = open_workspace(source.name, source.data)
    starred = no_cliques(saved.graph, saved.query).holding(
        np.array([vertex for vertices in saved.stars for vertex in vertices], np.int32),
        np.array(list(map(len, saved.stars)), np.int32),
    )
    return OpenedWorkspace(saved.graph, saved.found, list(map(Star, starred, saved.stars.values())))


def open_workspace(name: str, data: bytes) -> SavedWorkspace:
    refusal = None
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > limits.MAX_FILE_BYTES:
                refusal = too_large(name)
            else:
                manifest = json.loads(archive.read("workspace.json"))
                require(manifest["format"] == FORMAT)
                if manifest["version"] <= VERSION:
                    return _restored(archive, manifest)
                cause = (
                    f"it was saved by a newer release (format {manifest['version']}, and this "
                    f"one reads {VERSION}); upgrade to open it"
                )
                refusal = located_error(name, cause)
    except DAMAGE:
        refusal = located_error(name, "it is damaged, or is not a saved workspace")
    raise refusal


def _restored(archive: zipfile.ZipFile, manifest: dict[str, Any]) -> SavedWorkspace:
    graph, query = get_graph(archive), make_query(**manifest["query"])
    resolve(graph, query)
    algorithm_named(query.algorithm)

    def vertices(numbers: list[int]) -> tuple[int, ...]:
        require(
            all(isinstance(number, int) and 0 <= number < graph.vertex_count for number in numbers)
        )
        return tuple(numbers)

    given = manifest["filters"]
    ranges = {name: (int(least), int(most)) for name, (least, most) in given["ranges"].items()}
    require(
        ranges.keys() <= set(measures(graph))
        and all(star["vertices"] for star in manifest["stars"])
    )
    origin = Origin(**manifest["origin"])
    return SavedWorkspace(
        graph,
        replace(
            origin,
            title=str(origin.title),
            files=tuple(origin.files),
            options=dict(origin.options),
            narrowing=dict(origin.narrowing),
        ),
        query,
        _result(archive, manifest["result"], no_cliques(graph, query))
        if manifest["result"]
        else None,
        Filters(vertices(given["present"]), vertices(given["absent"]), ranges),
        {vertices(star["vertices"]): str(star["note"]) for star in manifest["stars"]},
        str(manifest["sort"]),
        bool(manifest["descending"]),
        checked_density(manifest.get("density", DENSITY)),
    )


def _result(archive: zipfile.ZipFile, about: dict[str, Any], empty: Cliques) -> Cliques:
    members, sizes = get_array(archive, "members"), get_array(archive, "sizes")
    require(
        sizes.min(initial=1) > 0
        and sizes.sum() == len(members)
        and about["stopped"] in (None, *STOP_REASONS)
    )
    require(not len(members) or 0 <= members.min() <= members.max() < empty.graph.vertex_count)
    return replace(
        empty,
        members=members.astype(member_type(empty.graph), copy=False),
        sizes=sizes.astype(np.int32, copy=False),
        by_size={int(size): int(count) for size, count in about["by_size"].items()},
        stopped=about["stopped"],
        search_seconds=float(about["search_seconds"]),
        essential=None if about["essential"] is None else tuple(map(str, about["essential"])),
        work=dict(about["work"]),
    )
