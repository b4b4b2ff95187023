"""The sample graphs, declared once."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from kpcore.files.options import ReadOptions
from kpcore.files.raw.unpacking import from_path
from kpcore.files.reading import read_sources
from kpcore.inputs.from_networkx import from_networkx
from kpcore.inputs.generators.paper_graphs import extremal_graph, sat_graph
from kpcore.inputs.samples import hetionet, hpo
from kpcore.inputs.samples.cache import cache_file, cached
from kpcore.model.attended import attended
from kpcore.model.errors import choose
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick

_PHILLIPS = "Phillips et al., Algorithms 12(1):23, 2019"


@dataclass(frozen=True)
class Sample:
    name: str
    title: str
    description: str
    credit: str
    build: Callable[[Tick], Graph]
    download: str = ""  # what has to be fetched, if anything


def _shipped(name: str) -> Graph:
    # A wheel carries sample_data inside this package; a checkout has it at the top.
    package = Path(__file__).parents[2]
    folder = next(
        path for path in (package / "sample_data", package.parent / "sample_data") if path.is_dir()
    )
    return read_sources([from_path(folder / f"{name}.txt")], ReadOptions())


def _southern_women() -> Graph:
    import networkx as nx  # noqa: PLC0415

    network = nx.davis_southern_women_graph()
    for _, about in network.nodes(data=True):
        about["part"] = ("woman", "event")[about.pop("bipartite")]
    return from_networkx(network, "part")


SAMPLES = {
    entry.name: entry
    for entry in (
        Sample(
            "bitclq",
            "BitCLQ's worked example",
            "Nine vertices in three parts, with two maximal cliques and three that take one "
            "vertex from each part.",
            "Mirghorbani and Krokhmal, On finding k-cliques in k-partite graphs, 2013, Figure 1",
            lambda _: _shipped("bitclq"),
        ),
        Sample(
            "hpo",
            "Diseases, genes and phenotypes",
            "Real data: which genes underlie which rare diseases, and with which symptoms. A "
            "triclique is a group of diseases that share genes and phenotypes.",
            "Human Phenotype Ontology, release 2025-01-16; licence at "
            "https://hpo.jax.org/app/license",
            lambda _: cached("hpo", hpo.build),
        ),
        Sample(
            "hetionet",
            "Drugs, diseases and genes",
            "Real data: which compounds treat which diseases, and the genes that both touch.",
            "Hetionet v1.0 (Himmelstein et al., 2017); CC0, with some edges CC BY-NC, CC BY-SA "
            "or ODbL",
            lambda tick: cached("hetionet", lambda: hetionet.build(tick)),
            hetionet.NOTICE,
        ),
        Sample(
            "southern-women",
            "Davis's Southern Women",
            "Real data: 18 women and the 14 social events that they attended. A biclique is a "
            "group who all went to the same events.",
            "Davis, Gardner and Gardner, Deep South, 1941, as shipped with networkx",
            lambda _: _southern_women(),
        ),
        Sample(
            "vertices-vs-edges",
            "Most vertices against most edges",
            "K(8,1,1) beside K(3,3,3): the first has more vertices, the second more edges.",
            f"After {_PHILLIPS}, section 4",
            lambda _: _shipped("vertices-vs-edges"),
        ),
        Sample(
            "k222",
            "The complete graph K(2,2,2)",
            "One maximal clique, but eight ways to take one vertex from each part.",
            "A standard example",
            lambda _: _shipped("k222"),
        ),
        Sample(
            "extremal",
            "An extremal graph",
            "Three parts of three, complete but for three triangles. Graphs like it have about "
            "as many maximal cliques as is possible.",
            f"{_PHILLIPS}, section 3",
            lambda _: extremal_graph(3, 3),
        ),
        Sample(
            "sat",
            "An unsatisfiable formula",
            "The four clauses on a, b, c and d, as a graph. A solution would be a clique of 16; "
            "the largest has 15.",
            f"The reduction in {_PHILLIPS}, section 4",
            lambda _: sat_graph("a b c; a b d; a c d; b c d"),
        ),
        Sample(
            "set-intersection",
            "A set-intersection graph",
            "Five elements and two families of sets, joined wherever they overlap.",
            f"After {_PHILLIPS}, section 5",
            lambda _: _shipped("set-intersection"),
        ),
        Sample(
            "essential",
            "An ordinary graph",
            "Twelve vertices and no parts. Its two maximum cliques overlap in three vertices.",
            "Made up to show the ideas of Eblen et al., BMC Bioinformatics 13(Suppl 10):S5, 2012",
            lambda _: _shipped("essential"),
        ),
    )
}


def needs_download(name: str) -> bool:
    return bool(SAMPLES[name].download) and not cache_file(name).exists()


@attended("Fetching the sample")
def sample(name: str, *, progress: Tick = bool) -> Graph:
    """A sample graph by name, such as "hpo" or "bitclq". Its notes describe and credit it.

    "hetionet" is downloaded on first use; `progress` is told the share that has arrived.
    """
    entry = SAMPLES[choose(name, SAMPLES, "sample")]
    return replace(entry.build(progress), notes=(entry.description, f"Source: {entry.credit}"))
