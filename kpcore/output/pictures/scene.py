"""A network picture as data: its marks, their places, and the links between them."""

from dataclasses import dataclass, field


@dataclass
class Mark:
    """A vertex, several folded into one, or a part's heading."""

    part: int
    label: str
    tip: str = ""
    vertices: tuple[int, ...] = ()  # none for a heading
    faint: bool = False
    ringed: bool = False
    size: float = 7
    x: float = 0  # from -1 to 1; the label goes on the outer side
    row: float = 0


@dataclass(frozen=True)
class Link:
    first: int  # indices into the marks
    second: int
    tip: str = ""
    style: str = "solid"  # or "faint", or "missing"
    width: float = 1
    label: str = ""


@dataclass
class Scene:
    marks: list[Mark] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    rows: int = 1
    caption: str = ""

    def bend(self, link: Link) -> int:
        """An edge within one side bows inward, clear of the vertices that it passes.

        1 is clockwise on the way from its first end to its second.
        """
        first, second = self.marks[link.first], self.marks[link.second]
        if first.x * second.x < 0 or link.label:
            return 0
        return 1 if (first.x < 0) == (first.row < second.row) else -1
