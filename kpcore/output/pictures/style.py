"""A part has one colour and one shape everywhere."""

import math
from dataclasses import dataclass

# Okabe and Ito's palette, which colour-blind readers can tell apart, on white or black.
_COLOURS = ("#3D9BD9", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#8C7AE6", "#B5A800", "#8A8F98")
_SHAPES = (
    ("dot", "●"),
    ("square", "■"),
    ("triangle", "▲"),
    ("diamond", "◆"),
    ("triangleDown", "▼"),
    ("hexagon", "⬢"),
    ("star", "★"),
)
_CORNERS = {
    "square": (4, 45, 1.25),
    "triangle": (3, 0, 1.35),
    "diamond": (4, 0, 1.25),
    "triangleDown": (3, 60, 1.35),
    "hexagon": (6, 30, 1.1),
    "star": (10, 0, 1.4),
}


@dataclass(frozen=True)
class PartStyle:
    colour: str
    shape: str  # vis-network's name for it
    glyph: str

    def path(self, radius: float = 1) -> str:
        """The shape as an SVG path around the origin."""
        if self.shape not in _CORNERS:
            return (
                f"M{-radius} 0a{radius} {radius} 0 1 0 {2 * radius} 0a{radius} {radius} 0 1 0 "
                f"{-2 * radius} 0Z"
            )
        corners, turn, reach = _CORNERS[self.shape]
        points = []
        for corner in range(corners):
            angle = math.radians(turn + 360 * corner / corners)
            length = radius * reach * (0.6 if self.shape == "star" and corner % 2 else 1)
            points.append(f"{length * math.sin(angle):.2f} {-length * math.cos(angle):.2f}")
        return "M" + "L".join(points) + "Z"


def part_style(part: int) -> PartStyle:
    return PartStyle(_COLOURS[part % len(_COLOURS)], *_SHAPES[part % len(_SHAPES)])
