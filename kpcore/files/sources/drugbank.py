"""DrugBank: drugs and their targets, enzymes, carriers or transporters."""

from kpcore.files.sources.declaration import Download, End, gene

DOWNLOADS = (
    Download(
        "DrugBank",
        "UniProt links",
        [
            End("drug", "DrugBank ID", "Name", {"drug type": "Type"}),
            End("gene", "UniProt ID", "UniProt Name"),
        ],
        ["Name", "UniProt Name"],
    ),
    Download(
        "DrugBank",
        "polypeptide identifiers",
        [
            gene("Gene Name|UniProt ID", uniprot="UniProt ID", protein="Name"),
            End("drug", "Drug IDs", mark=";"),
        ],
        ["Gene Name", "UniProt ID"],
        absent=(),
    ),
)
