"""Links to public databases, for ids whose form leaves no doubt."""

import re

_KNOWN = (
    (
        "NCBI Gene",
        r"(?:NCBIGene:|Gene::|Entrez:|GeneID:)(\d+)",
        "https://www.ncbi.nlm.nih.gov/gene/{}",
    ),
    ("DrugBank", r"(?:DrugBank:)?(DB\d{5})", "https://go.drugbank.com/drugs/{}"),
    ("MeSH", r"(?:MESH:([CD]\d{6,9}))", "https://meshb.nlm.nih.gov/record/ui?ui={}"),
    ("Disease Ontology", r"DOID[:_](\d+)", "https://disease-ontology.org/term/DOID:{}"),
    ("OMIM", r"O?MIM:(\d{6})", "https://omim.org/entry/{}"),
    ("Orphanet", r"(?:ORPHA|Orphanet)[:_](\d+)", "https://www.orpha.net/en/disease/detail/{}"),
    ("HPO", r"HP[:_](\d{7})", "https://hpo.jax.org/browse/term/HP:{}"),
    (
        "Gene Ontology",
        r"(?:.* \()?GO[:_](\d{7})\)?",
        "https://amigo.geneontology.org/amigo/term/GO:{}",
    ),
    ("Reactome", r"(?:Reactome:)?(R-[A-Z]{3}-\d+)", "https://reactome.org/content/detail/{}"),
    (
        "UniProt",
        r"(?:UniProt(?:KB)?:)?((?-i:[OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d(?:[A-Z][A-Z\d]{2}\d){1,2}))",
        "https://www.uniprot.org/uniprotkb/{}",
    ),
)
# The families of gene symbols, present and former, that have the form of a UniProt accession.
_SYMBOL_LIKE = re.compile(
    r"(?:B[34]G(?:AT|NT)|C\dORF|H2[AB][A-Z]{1,2}|K6IRS|N6AMT|O3FAR|P2R[XY]|R3H[A-Z]{2})\d+"
)


def database_link(label: str) -> tuple[str, str] | None:
    """The database's name and the entry's address."""
    for candidate in dict.fromkeys((label, label.split("::", 1)[-1])):
        for name, pattern, address in _KNOWN:
            match = re.fullmatch(pattern, candidate, re.IGNORECASE | re.ASCII)
            if match and not _SYMBOL_LIKE.fullmatch(candidate):
                return name, address.format(match[1].upper())
    return None
