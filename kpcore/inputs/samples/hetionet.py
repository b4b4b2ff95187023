"""Compounds, diseases and genes of Hetionet v1.0, downloaded on request."""

import os
import tempfile
from dataclasses import dataclass, replace

import pandas as pd

from kpcore.files.fragment import Edges, Fragment, Labels, column
from kpcore.files.joining.assemble import assemble
from kpcore.files.options import ReadOptions
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick

ADDRESS = (
    "https://raw.githubusercontent.com/dhimmel/integrate/ffd1a48b4051c41fc8cef6e8847d0687f1a722bc/"
)
FILES = {  # bytes, and SHA-256
    "data/nodes.tsv": (
        2_509_984,
        "3ad9eb86c031df8bc7d5efefa6edc93562182eb9a6a71e5129d3f18b9d42c50e",
    ),
    "compile/CbG-binding.tsv": (
        1_969_017,
        "6918200b27b90f312c6e6bc636079eb6f72f006aeda308144c1f1fc5cae6fced",
    ),
    "compile/DaG-association.tsv": (
        723_827,
        "571b45f4007045d904d926d8a01840f359345d37bc9d1db15d4dab1d38691e84",
    ),
    "data/edges-5k.sif.gz": (
        523_510,
        "c6bc934a764fd4c5b6f57cfcdfd4102bf306fbddc7a534fc85de6844ac102fdd",
    ),
}
_TOTAL = sum(size for size, _ in FILES.values())
NOTICE = (
    f"Downloads four files ({_TOTAL / 1e6:.1f} MB) once, from the repository dhimmel/integrate "
    "on GitHub. "
    "Hetionet's own content is CC0, but some edges are CC BY-NC, CC BY-SA or ODbL."
)


@dataclass
class _Meter:
    """The part of tqdm's interface that pooch calls."""

    tick: Tick
    before: int
    received: int = 0
    total: int = 0

    def update(self, count: int) -> None:
        self.received += count
        self.tick(min((self.before + self.received) / _TOTAL, 1))

    def reset(self) -> None:
        self.received = 0

    def close(self) -> None:
        pass


def _download(tick: Tick) -> list[pd.DataFrame]:
    import pooch  # noqa: PLC0415 - slow to load
    import requests  # noqa: PLC0415

    pooch.get_logger().setLevel("WARNING")
    base = os.environ.get("KPX_HETIONET_URL", ADDRESS).rstrip("/")
    tables, before = [], 0
    with tempfile.TemporaryDirectory() as folder:
        for name, (size, digest) in FILES.items():
            downloader = pooch.HTTPDownloader(
                progressbar=_Meter(tick, before), chunk_size=1 << 16, timeout=20
            )
            try:
                path = pooch.retrieve(
                    f"{base}/{name}",
                    f"sha256:{digest}",
                    name.split("/")[1],
                    folder,
                    downloader=downloader,
                )
            except requests.HTTPError as fault:
                raise InputError(
                    f"The server refused {name} ({str(fault)[:3]}); try again later."
                ) from None
            except (requests.ConnectionError, requests.Timeout):
                raise InputError(
                    f"Hetionet must be downloaded, and {base} cannot be reached; you may be "
                    "offline. The hpo sample needs no network."
                ) from None
            except OSError:
                raise InputError(f"The download of {name} broke off; try again.") from None
            except InputError:
                raise
            except ValueError:
                raise InputError(
                    f"{name} arrived with the wrong checksum, and was thrown away; try again."
                ) from None
            tables.append(pd.read_csv(path, sep="\t", dtype=str, keep_default_na=False))
            before += size
    return tables


def build(tick: Tick) -> Graph:
    nodes, binding, association, mixed = _download(tick)
    therapy = mixed[mixed["metaedge"].isin(["CtD", "CpD"])]
    relations = [
        ("Compound::" + binding["drugbank_id"], "Gene::" + binding["entrez_gene_id"], "binds"),
        (
            "Disease::" + association["doid_id"],
            "Gene::" + association["entrez_gene_id"],
            "associates",
        ),
        (
            therapy["source"],
            therapy["target"],
            therapy["metaedge"].map({"CtD": "treats", "CpD": "palliates"}),
        ),
    ]
    edges = pd.concat(
        pd.DataFrame(dict(zip(("source", "target", "relation"), each, strict=True)))
        for each in relations
    )
    edges = edges[edges["source"].isin(nodes["id"]) & edges["target"].isin(nodes["id"])]
    nodes = nodes[nodes["id"].isin(edges["source"]) | nodes["id"].isin(edges["target"])]
    vertices = Labels(
        column(nodes["id"]), column(nodes["kind"].str.lower()), names=column(nodes["name"])
    )
    listing = Edges(
        Labels(column(edges["source"])),
        Labels(column(edges["target"])),
        data={"relation": column(edges["relation"])},
    )
    return replace(
        assemble([Fragment("hetionet", "", [vertices], [listing], roster=True)], ReadOptions()),
        notes=(),
    )
