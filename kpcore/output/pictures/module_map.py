"""The whole result: a bubble for each module, linked where they share vertices."""

import math

import numpy as np

from kpcore.analysis.modules import Module, Modules
from kpcore.model.arrays import Array
from kpcore.model.errors import counted
from kpcore.output.pictures.canvas import GREY, Canvas, element, swatch
from kpcore.output.pictures.group import Room
from kpcore.output.pictures.measure import widest, wrapped
from kpcore.output.pictures.picture import PAPER, Picture

MOST_BUBBLES, _WORTH_A_LINK = 40, 0.1
_LARGEST, _SMALLEST, _LABEL, _SIZE, _LINKS, _STEP = 30, 9, 150, 11, 3, 8
_PALE, _DEEP = np.array([222, 235, 247]), np.array([16, 84, 158])


def module_map(themes: Modules, room: Room, title: str | None = None) -> Picture:
    modules = themes.each[: min(room.most, MOST_BUBBLES)]
    title, canvas = title or themes.headline().removesuffix("."), Canvas()
    if not modules:
        return canvas.framed((0, 0), room.width, title, [], "There are no modules to draw.")[0]
    sizes = np.array([len(module.vertices) for module in modules])
    radii = np.maximum(_LARGEST * np.sqrt(sizes / sizes.max()), _SMALLEST)
    labels = [wrapped(module.name, _LABEL, _SIZE) for module in modules]
    boxes = np.array(
        [
            (max(widest(lines, _SIZE), 2 * r) + 12, 2 * r + 13 * len(lines) + 12)
            for lines, r in zip(labels, radii, strict=True)
        ]
    )
    shared = np.array(
        [
            [len(np.intersect1d(a.vertices, b.vertices)) * (a is not b) for b in modules]
            for a in modules
        ]
    )
    ties = shared / np.minimum.outer(sizes, sizes)
    ties[ties < _WORTH_A_LINK] = 0
    corners = _packed(boxes, ties, room.width)
    centres = corners + np.column_stack([boxes[:, 0] / 2, radii + 4])
    links = {
        (min(i, j), max(i, j))
        for i, row in enumerate(shared)
        for j in np.argsort(-row, kind="stable")[:_LINKS].tolist()
        if ties[i, j]
    }
    for i, j in sorted(links):
        pair = f"Modules {modules[i].number} and {modules[j].number}"
        (x1, y1), (x2, y2) = centres[[i, j]].tolist()
        # Bowed, or it would hide behind the bubbles in line with its ends.
        bow = f"{(x1 + x2) / 2 + (y2 - y1) / 7:.1f} {max((y1 + y2) / 2 - abs(x2 - x1) / 4, 0):.1f}"
        with canvas.group([f"{pair} share {counted(shared[i, j], 'vertex', 'vertices')}"]):
            canvas.add(
                "path",
                d=f"M{x1:.1f} {y1:.1f}Q{bow} {x2:.1f} {y2:.1f}",
                fill="none",
                stroke=GREY,
                stroke_opacity=0.5,
                stroke_width=min(math.sqrt(shared[i, j]), 6.0),
            )
    least, most = modules[-1].surprise, modules[0].surprise
    for module, (x, y), radius, lines in zip(
        modules, centres.tolist(), radii.tolist(), labels, strict=True
    ):
        depth = math.log(module.surprise / least) / math.log(most / least) if most > least else 1
        _bubble(canvas, module, x, y, radius, depth, lines)
    keys = [
        (swatch(fill=_shade(depth), stroke=GREY), f"surprise {value:.1f}")
        for depth, value in {0: least, 1: most}.items()
        if depth or most > least
    ]
    keys.append(
        (element("circle", r=6, fill="none", stroke=GREY), f"area: vertices, up to {sizes.max():,}")
    )
    keys += [(element("path", d="M-7 0H7", stroke=GREY, stroke_width=2), "shared vertices")] * bool(
        links
    )
    caption = (
        f"The best {len(modules)} are shown. " * (len(modules) < len(themes))
        + "Modules are a heuristic summary. "
        + f"Each has links to its {_LINKS} closest, if they share a tenth of the smaller. "
        * bool(links)
        + "Distances mean nothing."
    )
    return canvas.framed(
        tuple((corners + boxes).max(axis=0).tolist()), room.width, title, keys, caption
    )[0]


def _shade(depth: float) -> str:
    return "#" + bytes(np.rint(_PALE + depth * (_DEEP - _PALE)).astype(np.uint8)).hex()


def _bubble(
    canvas: Canvas,
    module: Module,
    x: float,
    y: float,
    radius: float,
    depth: float,
    lines: list[str],
) -> None:
    tip = [
        f"Module {module.number}: {module.name}",
        f"{counted(len(module.vertices), 'vertex', 'vertices')}, {module.density_words}",
        f"{counted(len(module.cliques), 'clique')}, the best with surprise {module.surprise:.1f}",
    ]
    wide, tall = widest(lines, _SIZE) + 4, 13 * len(lines)
    with canvas.group(tip, module=module.number):
        canvas.add(
            "rect",
            x=x - wide / 2,
            y=y + radius + 2,
            width=wide,
            height=tall,
            fill=PAPER,
            fill_opacity=0.85,
        )
        canvas.add("circle", cx=x, cy=y, r=radius, fill=_shade(depth), stroke=GREY)
        ink = "#fff" if depth > 0.55 else "#1d2433"
        canvas.text(x, y, str(module.number), _SIZE, anchor="middle", bold=True, colour=ink)
        canvas.text(x, y + radius + 2 + tall / 2, lines, _SIZE, anchor="middle")


def _packed(boxes: Array, pull: Array, wide: float) -> Array:
    """Top left corners. Each box takes the free place nearest the middle and its ties."""
    tall = max(1.25 * boxes.prod(axis=1).sum() / wide, boxes[:, 1].max(), 300)
    grid = np.mgrid[0:wide:_STEP, -tall : 2 * tall + boxes[:, 1].sum() / 2 : _STEP].reshape(2, -1).T
    corners, done = np.zeros_like(boxes), [0]
    corners[0] = max(wide - boxes[0, 0], 0) / 2, (tall - boxes[0, 1]) / 2
    while len(done) < len(boxes):
        ties = pull[:, done].max(axis=1)
        ties[done] = -1
        index = int(ties.argmax())
        free = grid[grid[:, 0] + boxes[index, 0] <= wide]
        for other in done:
            clear = (free >= corners[other] + boxes[other]) | (
                free + boxes[index] <= corners[other]
            )
            free = free[clear.any(axis=1)]
        middles = free + boxes[index] / 2
        cost = np.hypot(*((middles - (wide / 2, tall / 2)) * (tall / wide, 1)).T)
        cost += 9 * np.maximum(np.abs(middles[:, 1] - tall / 2) + (boxes[index, 1] - tall) / 2, 0)
        for other in done:
            cost += (
                4 * pull[index, other] * np.hypot(*(middles - corners[other] - boxes[other] / 2).T)
            )
        corners[index] = free[cost.argmin()]
        done.append(index)
    placed: Array = corners - corners.min(axis=0)
    return placed
