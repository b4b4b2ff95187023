"""miRWalk: predicted binding sites, of which a pair may have many."""

from kpcore.files.sources.declaration import Download, End, gene

_PROBABILITY = "bindingp|binding_probability"

DOWNLOADS = (
    Download(
        "miRWalk",
        "binding sites",
        [End("mirna", "mirnaid|miRNA"), gene("genesymbol")],
        [_PROBABILITY, "refseqid|mRNA|start"],
        weight=_PROBABILITY,
        relation="position",
    ),
)
