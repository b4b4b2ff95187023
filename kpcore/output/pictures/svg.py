"""A scene as SVG, for papers and slides."""

import re
from html import escape

from kpcore.output.pictures.scene import Mark, Scene
from kpcore.output.pictures.style import part_style

_CHARACTER = 7.6  # a generous mean width at 13 px
_LONGEST_LABEL = 70
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_STROKES = {
    "solid": 'stroke="#7d8594"',
    "faint": 'stroke="#7d8594" opacity=".5"',
    "missing": 'stroke="#D55E00" stroke-opacity="1" stroke-dasharray="5 4"',
}


def _text(words: str) -> str:
    return escape(_UNPRINTABLE.sub(" ", words))


def _label(mark: Mark) -> str:
    return (
        mark.label if len(mark.label) <= _LONGEST_LABEL else mark.label[: _LONGEST_LABEL - 1] + "…"
    )


def scene_svg(scene: Scene, on_page: bool = False) -> str:
    """`on_page` takes the page's colours; otherwise it is dark on white, with its caption."""
    pitch, radius = max(22, min(44, 240 / scene.rows)), max(130, min(260, 9 * scene.rows))
    left, right = (
        max(
            (
                len(_label(mark)) * _CHARACTER + mark.size + 20
                for mark in scene.marks
                if mark.x * side > 0
            ),
            default=20,
        )
        for side in (-1, 1)
    )
    caption = "" if on_page else scene.caption
    width = max(left + 2 * radius + right, len(caption) * 7 + 20)
    height = (scene.rows - 1) * pitch + 48 + 24 * bool(caption)
    points = [(left + radius * (1 + mark.x), 24 + mark.row * pitch) for mark in scene.marks]
    strength = max(0.16, min(0.6, 4 / max(len(scene.links), 1) ** 0.5))
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" '
        'role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" '
        f'fill="{"currentColor" if on_page else "#1d2433"}">',
        "" if on_page else '<rect width="100%" height="100%" fill="#fff"/>',
        f'<g fill="none" stroke-opacity="{strength:.2f}">',
    ]
    for link in scene.links:
        (x1, y1), (x2, y2) = points[link.first], points[link.second]
        bow = 0.35 * scene.bend(link)
        control = f"{(x1 + x2) / 2 + bow * (y2 - y1):.1f} {(y1 + y2) / 2 - bow * (x2 - x1):.1f}"
        parts.append(
            f'<path d="M{x1:.1f} {y1:.1f}Q{control} {x2:.1f} {y2:.1f}" {_STROKES[link.style]} '
            f'stroke-width="{link.width}"><title>{_text(link.tip)}</title></path>'
        )
    parts.append("</g>")
    for mark, (x, y) in zip(scene.marks, points, strict=True):
        style, side = part_style(mark.part), 1 if mark.x > 0 else -1
        shape = (
            f'<path d="{style.path(mark.size)}" fill="{"#fff" if mark.faint else style.colour}" '
            f'stroke="{style.colour}" stroke-width="1.5"/>'
        )
        look = (
            ' font-weight="bold"'
            if not mark.vertices
            else ' font-style="italic"'
            if mark.faint
            else ""
        )
        parts.append(
            f'<g transform="translate({x:.1f} '
            f'{y:.1f})"><title>{_text(mark.tip)}</title>{shape if mark.vertices else ""}'
            f'<text x="{side * (mark.size + 9 if mark.vertices else -7)}" y="4.5" '
            f'text-anchor="{"start" if side > 0 else "end"}"{look}>{_text(_label(mark))}</text></g>'
        )
    if caption:
        parts.append(f'<text x="10" y="{height - 10:.0f}" font-size="12">{_text(caption)}</text>')
    return "\n".join([*parts, "</svg>"])
