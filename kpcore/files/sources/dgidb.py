"""DGIdb, versions 3 to 5. Each has other ids for its drugs, and all have the same names."""

from kpcore.files.sources.declaration import Download, End, gene

DOWNLOADS = (
    Download(
        "DGIdb",
        "interactions",
        [
            End("drug", "drug_name", data={"concept": "drug_concept_id|drug_chembl_id"}),
            gene("gene_name", entrez="entrez_id", concept="gene_concept_id"),
        ],
        ["gene_claim_name|drug_claim_name"],
        weight="interaction_score|interaction_group_score",
        relation="interaction_types|interaction_type",
    ),
)
