"""A finished drawing. The app, files and reports all show this same SVG."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from html import escape
from typing import Any

from kpcore.files.raw.whole_file import suffix_of, whole_file
from kpcore.model.display import Displayed
from kpcore.model.errors import InputError, choose, quoted
from kpcore.output.pictures.measure import FONT, printable
from kpcore.output.webpage import page

# No label can hold these, since `printable` removes their first character.
INK, PAPER = "\0ink", "\0paper"
_THEMES = {
    "light": ("#1d2433", "#ffffff"),
    "dark": ("#e8eaf0", "#11151c"),
    "page": ("currentColor", "var(--kpx-paper)"),
}
PAGE_STYLE = """
:root { --kpx-paper: light-dark(#fff, #11151c); }
svg { max-width: 100%; height: auto; }
"""


@dataclass(frozen=True, repr=False)
class Picture(Displayed):
    title: str
    width: int
    height: int
    body: str
    network: Mapping[str, Any] | None = None  # the same marks and edges, for vis-network

    def __repr__(self) -> str:
        return f"<Picture: {self.title}, {self.width} × {self.height}>"

    def svg(self, theme: str = "light") -> str:
        """With the theme "light", "dark", or "page" for the colours of the page around it."""
        ink, paper = _THEMES[choose(theme, _THEMES, "theme")]
        ground = "" if theme == "page" else f'<rect width="100%" height="100%" fill="{paper}"/>'
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width}" height="{self.height}" '
            f'viewBox="0 0 {self.width} {self.height}" role="img" '
            f'aria-label="{escape(printable(self.title))}" font-family="{FONT}" font-size="12" '
            f'fill="{ink}" style="font-kerning:none">{ground}\n'
            f"{self.body.replace(INK, ink).replace(PAPER, paper)}\n</svg>\n"
        )

    def page(self) -> str:
        return page(self.title, self.svg("page"), f"{PAGE_STYLE}h1 {{ display: none; }}")

    def save(self, path: str | os.PathLike[str], theme: str = "light") -> None:
        """As .svg, with real text, or as an .html page that works offline."""
        ending = suffix_of(path)
        if ending not in (".svg", ".html", ".htm"):
            raise InputError(
                f"{quoted(os.fspath(path))} should end in .svg or .html; the app also saves PNG."
            )
        content = self.svg(theme) if ending == ".svg" else self.page()
        with whole_file(path) as file:
            file.write(content.encode())
