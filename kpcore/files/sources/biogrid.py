"""BioGRID: interactions between genes or their proteins, and with chemicals."""

from kpcore.files.sources.declaration import Download, End, gene

_ABSENT = ("-",)  # NA is a gene of influenza

DOWNLOADS = (
    Download(
        "BioGRID",
        "interactions (tab2, tab3)",
        [
            gene(
                f"Official Symbol Interactor {n}|Systematic Name Interactor {n}",
                entrez=f"Entrez Gene Interactor {n}",
                synonyms=f"Synonyms Interactor {n}",
                organism=f"Organism ID Interactor {n}|Organism Interactor {n}",
            )
            for n in "AB"
        ],
        ["Experimental System|BioGRID Interaction ID"],
        weight="Score",
        relation="Experimental System",
        ordinary=True,
        absent=_ABSENT,
    ),
    Download(
        "BioGRID",
        "interactions (MITAB)",
        [
            End(
                "gene",
                f"Alt IDs Interactor {n}",
                data={"identifier": f"ID Interactor {n}", "organism": f"Taxid Interactor {n}"},
                patterns=[r"locuslink:(?P<id>[^|]+)", r"^(?P<id>[^|]+)"],
            )
            for n in "AB"
        ],
        ["ID Interactor A", "Interaction Types"],
        relation="Interaction Types",
        ordinary=True,
        absent=_ABSENT,
    ),
    Download(
        "BioGRID",
        "chemicals",
        [
            End("drug", "Chemical Name", data={"source id": "Chemical Source ID"}),
            gene("Official Symbol|Systematic Name", entrez="Entrez Gene ID", organism="Organism"),
        ],
        ["BioGRID Chemical ID|Chemical Source ID"],
        relation="Action",
        absent=_ABSENT,
    ),
)
