"""Cliques as a page that needs no network and runs no script."""

from html import escape

from kpcore.analysis.modules import name_of
from kpcore.files.fragment import column
from kpcore.model.arrays import Array
from kpcore.model.cliques import Cliques
from kpcore.model.wording import describe_query
from kpcore.output.exports.lines import as_text, joined_members
from kpcore.output.exports.sink import Sink
from kpcore.output.pictures.drawing import MOST_PARTS, picture_of
from kpcore.output.pictures.group import Group
from kpcore.output.pictures.picture import PAGE_STYLE
from kpcore.output.pictures.style import part_style
from kpcore.output.webpage import page

PICTURES = 24
_STYLE = """
table { border-collapse: collapse; }
td, th { padding: 3px 10px; text-align: left; vertical-align: top; border-top: 1px solid #8885; }
figure { display: inline-block; margin: 8px; vertical-align: top; }
"""


class Html(Sink):
    """A picture of each of the first cliques, and a table of all, by name."""

    most = 100_000
    title = "An HTML page"

    def begin(self) -> None:
        self._names = column(map(escape, self.graph.names))
        self._rows: list[str] = []
        self._figures: list[str] = []

    def write(self, batch: Cliques) -> None:
        columns = [
            [escape(cell) for cell in as_text(values).to_pylist()]
            for values in self._shown(batch).values()
        ]
        members = [cells.to_pylist() for cells in joined_members(batch, self._names, "; ")]
        self._rows += [
            "<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>"
            for cells in zip(*columns, *members, strict=True)
        ]
        for index in range(min(len(batch), PICTURES - len(self._figures))):
            vertices, title = (
                batch.vertices(index),
                f"{self.details.noun.title()} {self.numbers(batch)[index]}",
            )
            group = Group(self.graph, vertices, f"{title}: {name_of(self.graph, vertices)}")
            if len(group.parts) <= MOST_PARTS:
                self._figures.append(f"<figure>{picture_of(group, 'bands').svg('page')}</figure>")

    def _shown(self, batch: Cliques) -> dict[str, Array]:
        usual = {self.details.noun: self.numbers(batch), "vertices": batch.sizes}
        return usual | {"edges": batch.edge_counts} | self.facts(batch) | self.notes(batch)

    def end(self, result: Cliques) -> None:
        parts = "".join(
            f"<th>{part_style(index).glyph} {escape(name)}</th>"
            for index, name in enumerate(self.graph.blocks)
        )
        titles = "".join(f"<th>{escape(title.title())}</th>" for title in self._shown(self.empty))
        method = "".join(f"<p>{escape(words)}</p>" for words in self.details.method)
        body = (
            f"<p>Query: {escape(describe_query(self.graph, result.query))}. Graph: "
            f"{self.graph.summary()}.</p>{method}"
            "<details open><summary>Pictures of the first "
            f"{len(self._figures)}</summary>{''.join(self._figures)}</details>"
            f"<table><tr>{titles}{parts}</tr>\n" + "\n".join(self._rows) + "</table>"
        )
        self.file.write(page(self.summary(result), body, PAGE_STYLE + _STYLE).encode())
