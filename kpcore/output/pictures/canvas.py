"""SVG, put together from measured text and plain shapes."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from html import escape

from kpcore.output.pictures.measure import is_measured, printable, width, wrapped
from kpcore.output.pictures.picture import PAPER, Picture
from kpcore.output.pictures.style import part_style

MARGIN, LINE = 8, 14
GREY, MISSING = "#7d8594", "#D55E00"
Key = tuple[str, str]  # of a legend: a swatch around the origin, and its words


def element(name: str, **attributes: object) -> str:
    """Attributes are ours, and never a user's text."""
    written = (
        f'{key.replace("_", "-")}="{round(value, 2) if isinstance(value, float) else value}"'
        for key, value in attributes.items()
        if value is not None
    )
    return f"<{name} {' '.join(written)}/>"


def part_mark(
    part: int, x: float = 0, y: float = 0, size: float = 4.5, hollow: bool = False
) -> str:
    style = part_style(part)
    return element(
        "path",
        d=style.path(size),
        transform=f"translate({x:.1f} {y:.1f})",
        fill=PAPER if hollow else style.colour,
        stroke=style.colour,
    )


def swatch(**look: object) -> str:
    return element("rect", x=-6, y=-6, width=12, height=12, rx=2, **look)


class Canvas:
    def __init__(self) -> None:
        self.parts: list[str] = []

    def add(self, name: str, **attributes: object) -> None:
        self.parts.append(element(name, **attributes))

    def text(
        self,
        x: float,
        y: float,
        lines: str | Sequence[str],
        size: float = 12,
        *,
        anchor: str = "start",
        bold: bool = False,
        muted: bool = False,
        upward: bool = False,
        colour: str | None = None,
    ) -> None:
        """Lines centred on `y`; or, if they read `upward`, on `x`."""
        lines = [printable(lines)] if isinstance(lines, str) else lines
        look = f' text-anchor="{anchor}"' * (anchor != "start") + ' font-weight="bold"' * bold
        look += f' font-size="{size}"' * (size != 12) + ' fill-opacity=".75"' * muted
        look += f' fill="{colour}"' * bool(colour)
        for index, line in enumerate(lines):
            shift = (index - (len(lines) - 1) / 2) * (size + 2) + 0.35 * size
            place = (
                f'transform="translate({x + shift:.1f} {y:.1f})rotate(-90)"'
                if upward
                else f'x="{x:.1f}" y="{y + shift:.1f}"'
            )
            # Where another font stands in, this keeps it to the room that was measured.
            fixed = f' textLength="{width(line, size, bold):.1f}" lengthAdjust="spacingAndGlyphs"'
            self.parts.append(
                f"<text {place}{look}{fixed * is_measured(line)}>{escape(line)}</text>"
            )

    @contextmanager
    def group(self, tip: Sequence[str] = (), **data: object) -> Iterator[None]:
        """`tip` is the lines shown on hover."""
        marks = "".join(f' data-{key}="{escape(printable(str(v)))}"' for key, v in data.items())
        title = "\n".join(escape(printable(line)) for line in tip)
        self.parts.append(f"<g{marks}>" + f"<title>{title}</title>" * bool(tip))
        yield
        self.parts.append("</g>")

    def framed(
        self, size: tuple[float, float], least: float, title: str, keys: Sequence[Key], caption: str
    ) -> tuple[Picture, tuple[float, float]]:
        """With a title above, and a legend and a caption below. Also where the origin went."""
        room, frame = max(size[0], least), Canvas()
        heading = wrapped(title, room, 14, bold=True)
        frame.text(MARGIN, MARGIN + 8 * len(heading), heading, 14, bold=True)
        origin = MARGIN + (room - size[0]) / 2, MARGIN + 16.0 * len(heading) + 8
        frame.parts += [
            f'<g transform="translate({origin[0]:.1f} {origin[1]})">',
            *self.parts,
            "</g>",
        ]
        x, y, tallest = 0.0, origin[1] + size[1] + 8, 0
        for mark, words in keys:
            lines = wrapped(words, room - 20, 11)
            needed = 18 + max(width(line, 11) for line in lines)
            if x and x + needed > room:
                x, y, tallest = 0, y + tallest, 0
            frame.parts.append(
                f'<g transform="translate({MARGIN + x + 7:.1f} {y + 7:.1f})">{mark}</g>'
            )
            frame.text(MARGIN + x + 18, y + 0.5 + 6.5 * len(lines), lines, 11)
            x, tallest = x + needed + 14, max(tallest, 13 * len(lines) + 4)
        lines = wrapped(caption, room, 11)
        frame.text(MARGIN, y + tallest + 6.5 * len(lines), lines, 11, muted=True)
        height = y + tallest + 13 * len(lines) + MARGIN
        return Picture(
            title, round(room) + 2 * MARGIN, round(height), "\n".join(frame.parts)
        ), origin
