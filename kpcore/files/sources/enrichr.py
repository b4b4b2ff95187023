"""Enrichr's tables, and GSEApy's."""

from kpcore.files.sources.declaration import Download, End

_TERM = End("term", "Term", patterns=[r"^(?P<name>.+?) ?\((?P<id>(?:GO|HP|MP):\d+)\)$"])

DOWNLOADS = (
    Download(
        "Enrichr",
        "enriched terms",
        [_TERM, End("gene", "Genes", mark=";")],
        ["Adjusted P-value", "Overlap|Combined Score|Odds Ratio"],
    ),
    Download(
        "GSEApy",
        "terms and their leading genes",
        [_TERM, End("gene", "Lead_genes|ledge_genes", mark=";")],
        ["NES"],
    ),
)
