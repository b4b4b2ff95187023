"""The Comparative Toxicogenomics Database. Its chemicals go in the part `drug`, so as to join."""

from kpcore.files.sources.declaration import Download, End, Rows, gene

_CHEMICAL = End("drug", "ChemicalID", "ChemicalName", {"cas": "CasRN"})
_GENE = gene("GeneSymbol", entrez="GeneID")
_DISEASE = End("disease", "DiseaseID", "DiseaseName")
_PATHWAY = End("pathway", "PathwayID", "PathwayName")
_TERM = End("term", "GOTermID", "GOTermName", {"ontology": "Ontology"})
_INFERRED = Rows(
    "DirectEvidence",
    "^(NA)?$",
    "that CTD only inferred. To leave such rows out, use --relations marker/mechanism,therapeutic",
)

DOWNLOADS = (
    Download(
        "CTD",
        "chemical-gene interactions",
        [_CHEMICAL, _GENE],
        ["ChemicalName", "InteractionActions"],
        relation="InteractionActions",
    ),
    *(
        Download(
            "CTD",
            f"{kind}-disease associations",
            [end, _DISEASE],
            ["DiseaseName", "DirectEvidence"],
            weight="InferenceScore",
            relation="DirectEvidence",
            default_relation="inferred",
            doubtful=_INFERRED,
        )
        for kind, end in (("chemical", _CHEMICAL), ("gene", _GENE))
    ),
    Download("CTD", "gene-pathway associations", [_GENE, _PATHWAY], ["GeneID", "PathwayName"]),
    Download("CTD", "disease-pathway associations", [_DISEASE, _PATHWAY], ["InferenceGeneSymbol"]),
    Download("CTD", "chemicals' enriched pathways", [_CHEMICAL, _PATHWAY], ["CorrectedPValue"]),
    Download("CTD", "chemicals' enriched GO terms", [_CHEMICAL, _TERM], ["CorrectedPValue"]),
)
