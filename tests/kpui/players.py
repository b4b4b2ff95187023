"""Opening the player as an exported file."""

import networkx as nx

import kpcore as kp
from kpcore.output.player.bundle import payload
from kpcore.search.algorithm_list import ALGORITHMS

TRACED = [name for name, algorithm in ALGORITHMS.items() if algorithm.run]


def example_trace(algorithm):
    if "k-partite" not in algorithm.kinds:
        graph = kp.from_networkx(nx.gnp_random_graph(12, 0.55, seed=3), general=True)
    elif algorithm.name == "mmce-si":
        sets = nx.Graph(map(tuple, ["a1", "a2", "b2", "b3", "x1", "y2", "y3", "ax", "ay", "by"]))
        parts = {name: "ESG"[name.isalpha() + (name in "xy")] for name in sets}
        nx.set_node_attributes(sets, parts, "part")
        graph = kp.from_networkx(sets, part="part")
    else:
        graph = kp.sample("bitclq")
    return kp.trace(graph, algorithm.goals[0], algorithm=algorithm.name)


def open_player(visit, folder, trace):
    kp.save_trace(trace, folder / "player.html")
    visitor = visit((folder / "player.html").as_uri())
    visitor.page.locator(".sentence").wait_for()
    visitor.packed = payload(trace)
    return visitor


def press_keys(visitor, *keys):
    for key in keys:
        visitor.page.keyboard.press(key)
