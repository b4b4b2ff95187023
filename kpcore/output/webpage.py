"""Stand-alone HTML files: they load nothing, and users' text in them stays text."""

import json
from functools import cache
from html import escape
from importlib.resources import files
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from jinja2 import Environment

_BASE = """
:root { color-scheme: light dark; }
body { margin: 0 auto; padding: 8px 16px; font: 15px system-ui, sans-serif;
  color: light-dark(#1d2433, #e8eaf0); background: light-dark(#fff, #11151c); }
h1 { font-size: 17px; margin: 2px 0 8px; }
"""
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:"
)


def embedded_json(data: object) -> str:
    """JSON that is safe inside a script element."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")


@cache
def asset(package: str, name: str) -> str:
    return (files(package) / "assets" / name).read_text("utf-8")


def templates(package: str) -> "Environment":
    """Those in a package's assets."""
    from jinja2 import Environment, PackageLoader, StrictUndefined  # noqa: PLC0415 - slow to load

    return Environment(
        loader=PackageLoader(package, "assets"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def page(title: str, body: str, style: str = "", script: str = "", heading: str = "") -> str:
    return (
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        f'<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">'
        f"<title>{escape(title)}</title><style>{_BASE}{style}</style></head>\n"
        f"<body><h1>{escape(heading or title)}</h1>{body}"
        + (f"\n<script>{script}</script>" if script else "")
        + "</body></html>\n"
    )
