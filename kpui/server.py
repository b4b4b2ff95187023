"""Starts the app, from a checkout or from an installed wheel."""

import os
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import streamlit as st

from kpcore.model.graph import Graph
from kpcore.model.origin import Origin

_HERE = Path(__file__).resolve().parent
SITE = _HERE / "site" if (_HERE / "site").is_dir() else _HERE.parent
opening: list[tuple[Graph, Origin]] = []  # the graph given to `kpx app`, if any


def _settings(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        yield from (
            _settings(value, f"{prefix}{key}.")
            if isinstance(value, dict)
            else [(prefix + key, value)]
        )


def run(first_graph: tuple[Graph, Origin] | None, host: str, port: int, browser: bool) -> None:
    opening[:] = [first_graph] if first_graph else []
    has_screen = sys.platform != "linux" or any(
        name in os.environ for name in ("DISPLAY", "WAYLAND_DISPLAY")
    )
    config = dict(
        _settings(tomllib.loads((SITE / ".streamlit" / "config.toml").read_text("utf-8")))
    )
    config |= {
        "server.address": host,
        "server.port": port,
        "server.headless": not (browser and has_screen),
    }
    st.App(SITE / "app.py").run(config=config)
