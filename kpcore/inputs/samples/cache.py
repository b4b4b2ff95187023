"""Where built and downloaded samples are kept. A cache that fails is only slower."""

import os
import zipfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import platformdirs

from kpcore.files.formats.snapshot import DAMAGE, get_graph, put_graph
from kpcore.files.raw.whole_file import whole_file
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph

VERSION = 1


def cache_folder() -> Path:
    return Path(os.environ.get("KPX_CACHE") or platformdirs.user_cache_dir("kpartite-explorer"))


def cache_file(name: str) -> Path:
    return cache_folder() / f"{name}-v{VERSION}.zip"


def cached(name: str, build: Callable[[], Graph]) -> Graph:
    path = cache_file(name)
    with suppress(*DAMAGE), zipfile.ZipFile(path) as archive:
        return get_graph(archive)
    graph = build()
    with suppress(OSError, InputError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with whole_file(path) as file, zipfile.ZipFile(file, "w") as archive:
            put_graph(archive, graph)
    return graph
