"""DAVID's chart and clustering reports."""

from kpcore.files.sources.declaration import Download, End

# "GO:0006915~apoptotic process" and "hsa04110:Cell cycle", but not "DOMAIN:Kinase"
_TERMS = (r"^(?P<id>[\w:.-]*\d)~(?P<name>.+)", r"^(?P<id>[A-Za-z]{2,5}\d{5,}):(?P<name>.+)")

DOWNLOADS = (
    Download(
        "DAVID",
        "enriched terms",
        [End("term", "Term", patterns=_TERMS), End("gene", "Genes", mark=", ")],
        ["Category", "Pop Hits|Fold Enrichment|Benjamini"],
    ),
)
