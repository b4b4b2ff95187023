"""Our version, which is written only in pyproject.toml."""

import tomllib
from contextlib import suppress
from importlib import metadata
from pathlib import Path

_PROJECT = "kpartite-explorer"


def version() -> str:
    """A clone may not be installed, or may be newer than what is, so its own file comes first."""
    with suppress(OSError, KeyError, ValueError):
        text = (Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8")
        project = tomllib.loads(text)["project"]
        if project["name"] == _PROJECT:
            return str(project["version"])
    try:
        return metadata.version(_PROJECT)
    except metadata.PackageNotFoundError:  # the folders were copied on their own
        return "(version unknown)"
