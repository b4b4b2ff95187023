"""The results of clusterProfiler, and of DOSE and ReactomePA, which write the same table."""

from kpcore.files.sources.declaration import Download, End

_TERM = End("term", "ID|Description", "Description")

DOWNLOADS = (
    Download(
        "clusterProfiler",
        "enriched terms",
        [_TERM, End("gene", "geneID", mark="/")],
        ["GeneRatio|BgRatio"],
        relation="Cluster",
    ),
    Download(
        "clusterProfiler",
        "terms and their core genes (GSEA)",
        [_TERM, End("gene", "core_enrichment", mark="/")],
        ["setSize|NES|enrichmentScore"],
        relation="Cluster",
    ),
)
