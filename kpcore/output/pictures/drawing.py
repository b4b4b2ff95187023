"""`draw`, and the views by name."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from kpcore.analysis.modules import Modules, name_of
from kpcore.analysis.surprise import BEYOND_CHANCE
from kpcore.model.arrays import Array
from kpcore.model.cliques import STOP_REASONS, Cliques
from kpcore.model.errors import InputError, choose, counted, listed, quoted
from kpcore.model.graph import Graph
from kpcore.model.values import labels, whole
from kpcore.output.pictures.bands import bands
from kpcore.output.pictures.group import Group, Room
from kpcore.output.pictures.matrix import matrix
from kpcore.output.pictures.module_map import module_map
from kpcore.output.pictures.picture import Picture
from kpcore.output.pictures.sides import OVERLAY_COLOURS, network

VIEWS = {"bands": bands, "matrix": matrix, "network": network}
MAP = "map"
MOST_OVERLAID, MOST_PARTS, MOST_NAMES = len(OVERLAY_COLOURS), 24, 400
Members = Mapping[str, Iterable[object]]


def draw(
    graph: Graph,
    what: Members | Sequence[Members] | Cliques | Modules,
    view: str | None = None,
    *,
    title: str | None = None,
    most: int | None = None,
) -> Picture:
    """A figure of a clique or a module, of several overlaid, or of all the modules.

    The views are "bands", "matrix", "network" and "map". By default one group gets bands, several
    a network, and modules their map. A part with over `most` members (80) is cut.

    >>> import kpcore as kp
    >>> graph = kp.sample("bitclq")
    >>> draw(graph, kp.find(graph)[0], view="matrix").svg()[:4]
    '<svg'
    """
    view = view and choose(view, [*VIEWS, MAP], "view")
    room = Room(most=min(whole(most, "most", 1, Room.most), MOST_NAMES))
    if isinstance(what, Modules) and (view == MAP or (view is None and len(what) != 1)):
        return module_map(what, replace(room, width=760), title)
    if view == MAP:
        raise InputError("The map is of modules; give it what `modules` returns.")
    each = [what] if isinstance(what, Mapping) else what
    if not 1 <= len(each) <= MOST_OVERLAID:
        raise InputError(
            f"A picture takes 1 to {MOST_OVERLAID} groups, not {len(each):,}; choose some, as in "
            "found[:3]."
        )
    groups = [_given(graph, members) for members in each]
    if isinstance(what, Modules) and what.found.graph is graph:
        groups = [module_group(what, index) for index in range(len(what))]
    group = overlaid(groups, [str(number + 1) for number in range(len(groups))])
    if isinstance(what, Cliques):
        group = replace(group, remark=_partial(what))
    view = view or ("network" if group.overlaid else "bands")
    return picture_of(replace(group, title=title or group.title), view, room)


def picture_of(group: Group, view: str, room: Room = Room()) -> Picture:  # noqa: B008 - frozen
    if len(group.parts) > MOST_PARTS:
        raise InputError(
            f"A picture shows at most {MOST_PARTS} parts, and this has {len(group.parts)}."
        )
    if group.overlaid and view != "network":
        group = replace(group, title=f"{group.title} together", overlaid={})
    return VIEWS[view](group, room)


def fitted(make: Callable[[Room], Picture], width: float, height: float) -> Picture:
    """With as many names as fit. If even a few do not, it is left too large."""
    low, high, best = 3, Room.most, None
    most = high
    while low <= high:
        picture = make(Room(width, most))
        if picture.height <= height and picture.width <= 1.1 * width:
            best, low = picture, most + 1
        else:
            high = most - 1
        most = (low + high) // 2
    return best or picture


def _given(graph: Graph, members: Members) -> Group:
    if not isinstance(members, Mapping):
        raise InputError('Give a clique or a module as `find` does: {"part": (ids), ...}.')
    vertices = []
    for block, given in members.items():
        part = graph.blocks.index(choose(block, graph.blocks, "part"))
        start, end = graph.starts[part : part + 2]
        known = {
            label: vertex
            for labelled in (graph.names, graph.ids)
            for vertex, label in enumerate(labelled[start:end], start)
        }
        for label in labels(given):
            if label not in known:
                raise InputError(f"No vertex in {block} has the id or name {quoted(label)}.")
            vertices.append(known[label])
    if not vertices:
        raise InputError("There is nothing to draw: the group has no vertices.")
    group = Group(graph, np.unique(vertices), "")
    kind = "A group" if any(group.lacking.values()) else "A clique"
    return replace(group, title=f"{kind} around {name_of(graph, group.vertices)}")


def overlaid(groups: Sequence[Group], numbers: Sequence[str], noun: str = "group") -> Group:
    if len(groups) == 1:
        return groups[0]
    vertices: Array = np.unique(np.concatenate([group.vertices for group in groups]))
    each = {
        f"{noun} {number}": group.vertices for number, group in zip(numbers, groups, strict=True)
    }
    return Group(groups[0].graph, vertices, f"{noun.title()}s {listed(numbers)}", overlaid=each)


def _partial(found: Cliques) -> str:
    return f"From a partial result: {STOP_REASONS[found.stopped]}." if found.stopped else ""


def clique_group(found: Cliques, row: int, number: int, score: float | None) -> Group:
    vertices = found.vertices(row)
    rating = (
        ""
        if score is None
        else f"Surprise {score:.1f}, {'beyond' if score >= BEYOND_CHANCE else 'within'} chance."
    )
    title = f"Clique {number}: {name_of(found.graph, vertices)}"
    return Group(found.graph, vertices, title, f"{rating} {_partial(found)}".strip())


def module_group(themes: Modules, index: int) -> Group:
    module = themes.each[index]
    remark = (
        f"A heuristic summary of {counted(len(module.cliques), 'clique')} beyond chance; the best "
        f"has surprise {module.surprise:.1f}. {_partial(themes.found)}"
    )
    return Group(
        module.graph, module.vertices, f"Module {module.number}: {module.name}", remark.strip()
    )


def module_picture(themes: Modules, index: int, view: str = "bands") -> Picture:
    return picture_of(module_group(themes, index), view)


def clique_picture(
    found: Cliques, row: int, number: int, score: float | None, view: str = "bands"
) -> Picture:
    return picture_of(clique_group(found, row, number, score), view)


def map_picture(themes: Modules) -> Picture:
    return module_map(themes, Room(760))
