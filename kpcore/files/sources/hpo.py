"""The Human Phenotype Ontology's annotations, with the headers since 2023 and those before."""

from kpcore.files.sources.declaration import Download, End, Rows, gene

_ENTREZ = "ncbi_gene_id|entrez-gene-id"
_GENE = gene(f"gene_symbol|entrez-gene-symbol|{_ENTREZ}", entrez=_ENTREZ)
_SYMBOL = "gene_symbol|entrez-gene-symbol"
_NAME = "hpo_name|HPO-Term-Name|HPO label"
_PHENOTYPE = End("phenotype", "hpo_id|HPO-Term-ID", _NAME)
_NEVER_SEEN = Rows(
    "frequency",
    "^(0/|0%|HP:0040285)",
    "whose frequency is zero. If a phenotype seen in no patient is no edge, delete such rows",
)

DOWNLOADS = (
    Download(
        "HPO",
        "disease annotations (phenotype.hpoa)",
        [End("disease", "database_id", "disease_name"), _PHENOTYPE],
        ["disease_name", "qualifier|aspect"],
        negated=Rows("qualifier", "(?i)^NOT$", "marked NOT"),
        doubtful=_NEVER_SEEN,
    ),
    Download(
        "HPO",
        "genes and phenotypes",
        [_GENE, _PHENOTYPE],
        [_SYMBOL, _ENTREZ, _NAME],
        doubtful=_NEVER_SEEN,
    ),
    Download(
        "HPO",
        "genes and diseases",
        [_GENE, End("disease", "disease_id")],
        [_SYMBOL, _ENTREZ, "association_type"],
        relation="association_type",
    ),
)
