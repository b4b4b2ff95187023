"""miRTarBase: miRNAs' targets, by experiment."""

from kpcore.files.sources.declaration import Download, End, Rows, gene

DOWNLOADS = (
    Download(
        "miRTarBase",
        "target interactions",
        [
            End("mirna", "miRNA", data={"organism": "Species (miRNA)"}),
            gene(
                "Target Gene",
                entrez="Target Gene (Entrez ID)|Target Gene (Entrez Gene ID)",
                organism="Species (Target Gene)",
            ),
        ],
        ["miRTarBase ID|Support Type", "Species (miRNA)|Target Gene (Entrez ID)"],
        relation="Support Type",
        doubtful=Rows(
            "Support Type",
            "(?i)^non-functional",
            "whose experiment found no effect. To leave such rows out, use "
            "--relations 'Functional MTI,Functional MTI (Weak)'",
        ),
    ),
)
