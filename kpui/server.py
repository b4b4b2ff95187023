"""Starts the app, from a checkout or from an installed wheel."""

import os
import sys
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import click
import streamlit as st
from streamlit.web import cli

from kpcore.model.errors import InputError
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


def _settings_in(folder: Path) -> dict[str, Any]:
    return dict(
        _settings(tomllib.loads((folder / ".streamlit" / "config.toml").read_text("utf-8")))
    )


def _defaults() -> dict[str, Any]:
    """Our settings, less those in the user's files, which Streamlit reads but would let us beat."""
    ours = _settings_in(SITE)
    for folder in (Path.home, Path.cwd):
        with suppress(OSError, RuntimeError, ValueError):  # Streamlit reports a damaged file
            theirs = _settings_in(folder())
            ours = {key: value for key, value in ours.items() if key not in theirs}
    return ours


def _from_environment() -> dict[str, Any]:
    """The STREAMLIT_ variables, which only the command `streamlit run` knows how to read."""
    try:
        options = cli.main.commands["run"].make_context("run", []).params
    except click.ClickException as fault:
        raise InputError(fault.format_message()) from None
    return {
        name.replace("_", "."): value
        for name, value in options.items()
        if "_" in name and value not in (None, ())
    }


def run(first_graph: tuple[Graph, Origin] | None, host: str, port: int, browser: bool) -> None:
    opening[:] = [first_graph] if first_graph else []
    has_screen = sys.platform != "linux" or any(
        name in os.environ for name in ("DISPLAY", "WAYLAND_DISPLAY")
    )
    config = _defaults() | _from_environment()
    # The app has no log-in, so an address meant for the user's other apps must not apply.
    config |= {
        "server.address": host,
        "server.port": port,
        "server.headless": not (browser and has_screen),
    }
    st.App(SITE / "app.py").run(config=config)
