"""DisGeNET: its files, its API's tables, and what its site exports."""

from kpcore.files.sources.declaration import Download, End, gene

_NAME = "diseaseName|Disease"
_ID = "diseaseUMLSCUI|diseaseId"
_DISEASE = End("disease", _ID, _NAME, {"disease type": "diseaseType"})
_ENTREZ = "geneId|geneNcbiID"

DOWNLOADS = (
    Download(
        "DisGeNET",
        "gene-disease associations",
        [gene("geneSymbol|symbolOfGene", entrez=_ENTREZ, protein="geneName"), _DISEASE],
        [_NAME, "score", f"{_ENTREZ}|diseaseUMLSCUI|NofPmids|DSI"],
        weight="score",
        relation="associationType",
    ),
    Download(
        "DisGeNET",
        "exported gene-disease associations",
        [
            gene("Gene", entrez=_ENTREZ, uniprot="UniProt", protein="Gene_Full_Name"),
            End("disease", f"{_ID}|Disease", "Disease"),
        ],
        ["Score_gda", "Gene_id|Gene_Full_Name"],
        weight="Score_gda",
        relation="Association_Type",
    ),
    Download(
        "DisGeNET",
        "variant-disease associations",
        [End("variant", "snpId|variantid|Variant", data={"chromosome": "chromosome"}), _DISEASE],
        [_NAME, "score|Score_vda"],
        weight="Score_vda|score",
    ),
)
