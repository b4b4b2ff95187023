"""The observer that writes every step down."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from kpcore.model.query import Bounds
from kpcore.model.wording import braced
from kpcore.search.collector import Collector
from kpcore.search.tracing.bitgraph import bit, members, size
from kpcore.search.tracing.events import ENDINGS, SKIPPED, Event, Kind, Operation, Step, TreeNode
from kpcore.search.tracing.narrator import Narrator
from kpcore.search.tracing.observer import Observer, Sets, Stopped


class Recorder(Observer):
    def __init__(
        self,
        steps: Mapping[str, Step],
        line_of: Callable[[str], int],
        bounds: Bounds,
        collector: Collector,
        budget: int,
    ) -> None:
        super().__init__(steps, bounds, collector)
        self._line_of = line_of
        self.events: list[Event] = []
        self.nodes = [TreeNode(-1, 0, 0)]
        self.templates: set[str] = set()  # of the sentences said
        self._budget = budget
        self._narrator = Narrator(self.graph)
        self._path: list[tuple[int, Sets]] = [(0, (0, 0, 0))]
        self.labels = tuple(self._narrator.labels)
        self._hub = -1
        self._branching: dict[int, int] = {}  # by node

    def __call__(self, label: str, /, **facts: Any) -> None:
        if not self.quiet:
            self._check_budget()
            self._record(label, self.steps[label], facts)
        super().__call__(label, **facts)

    def report(self, clique: int) -> None:
        self._check_budget(2 if self.collector.optimising else 1)  # no clique without its event
        super().report(clique)

    @contextmanager
    def branch(self, label: str, /, **facts: Any) -> Iterator[Sets]:
        shown = not self.quiet
        if shown:
            self._check_budget()
            parent, sets = self._path[-1]
            if "v" in facts:
                self._branching[parent] = self._branching.get(parent, 0) & ~bit(facts["v"])
            tag = self._narrator.fill(self.steps[label].tag, facts)
            self._path.append((len(self.nodes), sets))
            self.nodes.append(
                TreeNode(parent, len(self.events), len(self.events), facts.get("v", -1), tag)
            )
        with super().branch(label, **facts) as child:
            yield child
        if shown:
            self.nodes[self._path.pop()[0]].last = len(self.events) - 1

    def close(self) -> None:
        """End the nodes that are still open."""
        for node, _ in self._path:
            self.nodes[node].last = len(self.events) - 1

    def _check_budget(self, steps: int = 1) -> None:
        if len(self.events) + steps > self._budget:
            self.collector.stopped = self.collector.stopped or "steps"
            raise Stopped

    def _ignored_pairs(self) -> str:
        """Said first, since it changes what "adjacent" means in every later sentence."""
        parts = self.graph.parts
        return "".join(
            f"Parts {parts[p]} and {parts[q]} are an ignored pair, so each vertex of one counts as "
            "adjacent to all of the other. "
            for p, q in self.graph.ignored
        )

    def _record(self, label: str, step: Step, given: dict[str, Any]) -> None:
        number, before = self._path[-1]
        self._hub = given.get("hub", self._hub)
        # Sentences may use the sets as they were (C0, M0, X0) and as they are now.
        facts: dict[str, Any] = (
            dict(zip(("C", "M", "X", "C0", "M0", "X0"), before * 2, strict=True)) | given
        )
        added = (self.nodes[node].vertex for node, _ in self._path)
        facts["path"] = braced(self.labels[v] for v in added if v >= 0)
        facts.setdefault(
            "dropped", (facts["M0"] | facts["X0"]) & ~(facts["C"] | facts["M"] | facts["X"])
        )
        self._path[-1] = number, (facts["C"], facts["M"], facts["X"])
        if "B" in given:
            self._branching[number] = given["B"]
        fill, now = self._narrator.fill, len(self.events)

        preamble = "" if now else self._ignored_pairs()
        self.templates.add(preamble + step.sentence)

        def operand(declared: str) -> tuple[str, int]:
            name, _, fact = declared.rpartition("=")
            return fill(name, facts), facts[fact]

        self.events.append(
            Event(
                step.kind,
                self._line_of(label),
                number,
                preamble + fill(step.sentence, facts),
                facts["C"],
                facts["M"],
                facts["X"],
                bit(facts["v"]) if "v" in facts else facts.get("focus", 0),
                facts["dropped"],
                tuple(
                    Operation(*operand(left), sign, *operand(right), *operand(result))
                    for left, sign, right, result in step.operations
                ),
                tuple(facts.get("scores", {}).items()),
                step.reason,
                fill(step.aside, facts),
                self._hub,
                self._branching.get(number, 0),
                tuple(
                    (vertex, colour)
                    for colour, alike in enumerate(given.get("colouring", ()))
                    for vertex in members(alike)
                ),
            )
        )
        if step.kind in ENDINGS:
            node = self.nodes[number]
            node.outcome, node.decided, node.tag = step.kind, now, fill(step.tag, facts)
        elif step.kind == Kind.PIVOT and facts["saved"]:
            saved = f"×{size(facts['saved'])}"
            self.nodes.append(TreeNode(number, now, now, -1, saved, SKIPPED, now, "skipped"))
