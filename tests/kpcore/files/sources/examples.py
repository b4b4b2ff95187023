"""An invented table under each real header, with the edges that it holds."""

from dataclasses import dataclass

from kpcore.model.graph import Graph


@dataclass(frozen=True)
class Example:
    source: str
    text: str  # with " ¦ " between cells
    parts: str
    edges: str  # "a b, c d"

    @property
    def rows(self):
        return [[cell.strip() for cell in line.split("¦")] for line in self.text.split("\n")]

    @property
    def tsv(self):
        return "".join("\t".join(row) + "\n" for row in self.rows)


def edges_of(graph: Graph) -> set[frozenset[str]]:
    return {
        frozenset((graph.ids[vertex], graph.ids[other]))
        for vertex in range(graph.vertex_count)
        for other in graph.indices[graph.indptr[vertex] : graph.indptr[vertex + 1]]
    }


def pairs(text: str) -> set[frozenset[str]]:
    return {frozenset(pair.split()) for pair in text.split(", ")}


def checks(graph: Graph) -> list[str]:
    return [note for note in graph.notes if note.startswith("Check: ")]


EXAMPLES = {
    "string": Example(
        "STRING",
        "#node1 ¦ node2 ¦ node1_string_id ¦ node2_string_id ¦ homology ¦ combined_score\n"
        "GA ¦ GB ¦ 9606.P1 ¦ 9606.P2 ¦ 0 ¦ 0.8\nGB ¦ GC ¦ 9606.P2 ¦ 9606.P3 ¦ 0 ¦ 0.4",
        "",
        "GA GB, GB GC",
    ),
    "string api": Example(
        "STRING",
        "stringId_A ¦ stringId_B ¦ preferredName_A ¦ preferredName_B ¦ ncbiTaxonId ¦ score\n"
        "9606.P1 ¦ 9606.P2 ¦ GA ¦ GB ¦ 9606 ¦ 0.9",
        "",
        "GA GB",
    ),
    "string links": Example(
        "STRING",
        "protein1 ¦ protein2 ¦ experiments ¦ combined_score\n"
        "9606.P1 ¦ 9606.P2 ¦ 0 ¦ 173\n9606.P2 ¦ 9606.P1 ¦ 0 ¦ 173",
        "",
        "9606.P1 9606.P2",
    ),
    "biogrid": Example(
        "BioGRID",
        "#BioGRID Interaction ID ¦ Entrez Gene Interactor A ¦ Entrez Gene Interactor B ¦ "
        "Systematic Name Interactor A ¦ Systematic Name Interactor B ¦ Official Symbol Interactor "
        "A ¦ Official Symbol Interactor B ¦ Experimental System ¦ Score\n"
        "1 ¦ 11 ¦ 12 ¦ - ¦ - ¦ GA ¦ GB ¦ Two-hybrid ¦ -\n2 ¦ 11 ¦ 13 ¦ - ¦ Y3 ¦ GA ¦ - ¦ PCA ¦ 2.5",
        "",
        "GA GB, GA Y3",
    ),
    "mitab": Example(
        "BioGRID",
        "#ID Interactor A ¦ ID Interactor B ¦ Alt IDs Interactor A ¦ Alt IDs Interactor B ¦ "
        "Interaction Types\nentrez gene/locuslink:11 ¦ entrez gene/locuslink:12 ¦ "
        "biogrid:1|entrez gene/locuslink:GA|refseq:N1 ¦ biogrid:2|entrez gene/locuslink:GB ¦ "
        'psi-mi:"MI:0407"(direct interaction)',
        "",
        "GA GB",
    ),
    "biogrid chemicals": Example(
        "BioGRID",
        "#BioGRID Chemical Interaction ID ¦ Entrez Gene ID ¦ Official Symbol ¦ Action ¦ "
        "Chemical Name ¦ Chemical Source ID\n1 ¦ 11 ¦ GA ¦ inhibitor ¦ Alphamab ¦ DB1",
        "drug gene",
        "Alphamab GA",
    ),
    "drugbank": Example(
        "DrugBank",
        "DrugBank ID ¦ Name ¦ Type ¦ UniProt ID ¦ UniProt Name\n"
        "DB1 ¦ Alphamab ¦ BiotechDrug ¦ Q1 ¦ Protein one\nDB2 ¦ Betazole ¦ Small ¦ Q2 ¦ Two",
        "drug gene",
        "DB1 Q1, DB2 Q2",
    ),
    "polypeptides": Example(
        "DrugBank",
        "ID ¦ Name ¦ Gene Name ¦ UniProt ID ¦ Species ¦ Drug IDs\n"
        "Q1 ¦ One ¦ GA ¦ Q1 ¦ Humans ¦ DB1; DB2\nQ3 ¦ Three ¦ ¦ Q3 ¦ Humans ¦ DB2",
        "gene drug",
        "DB1 GA, DB2 GA, DB2 Q3",
    ),
    "dgidb 4": Example(
        "DGIdb",
        "gene_name ¦ gene_claim_name ¦ entrez_id ¦ interaction_types ¦ drug_claim_name ¦ drug_name "
        "¦ drug_concept_id ¦ interaction_group_score\n"
        "GA ¦ a ¦ 11 ¦ inhibitor,binder ¦ x ¦ ALPHAMAB ¦ chembl:C1 ¦ 0.5\n¦ b ¦ ¦ ¦ y ¦ Y ¦ ¦",
        "drug gene",
        "ALPHAMAB GA",
    ),
    "dgidb 5": Example(
        "DGIdb",
        "gene_claim_name ¦ gene_concept_id ¦ gene_name ¦ interaction_type ¦ interaction_score ¦ "
        "drug_claim_name ¦ drug_concept_id ¦ drug_name\n"
        "b ¦ hgnc:2 ¦ GB ¦ NULL ¦ 0.2 ¦ x ¦ rxcui:2 ¦ BETAZOLE\n"
        "b ¦ hgnc:2 ¦ GB ¦ NULL ¦ NULL ¦ y ¦ NULL ¦ NULL",
        "drug gene",
        "BETAZOLE GB",
    ),
    "disgenet": Example(
        "DisGeNET",
        "geneId ¦ geneSymbol ¦ DSI ¦ diseaseId ¦ diseaseName ¦ diseaseType ¦ score ¦ source\n"
        "11 ¦ GA ¦ 0.7 ¦ C01 ¦ Illness One ¦ disease ¦ 0.3 ¦ X\n"
        "12 ¦ GB ¦ 0.7 ¦ C02 ¦ Illness, Other ¦ group ¦ 0.6 ¦ X",
        "gene disease",
        "GA C01, GB C02",
    ),
    "disgenet site": Example(
        "DisGeNET",
        "Disease ¦ Disease_id ¦ Gene ¦ Gene_id ¦ UniProt ¦ Score_gda\nI ¦ C01 ¦ GA ¦ 11 ¦ Q1 ¦ 1",
        "gene disease",
        "GA C01",
    ),
    "disgenet variants": Example(
        "DisGeNET",
        "snpId ¦ chromosome ¦ position ¦ diseaseId ¦ diseaseName ¦ score\n"
        "rs1 ¦ 1 ¦ 500 ¦ C01 ¦ Illness one ¦ 0.7",
        "variant disease",
        "rs1 C01",
    ),
    "ctd chemical gene": Example(
        "CTD",
        "# ChemicalName ¦ ChemicalID ¦ CasRN ¦ GeneSymbol ¦ GeneID ¦ InteractionActions\n"
        "alphamab ¦ D001 ¦ ¦ GA ¦ 11 ¦ decreases^activity|affects^binding",
        "drug gene",
        "D001 GA",
    ),
    "ctd chemical disease": Example(
        "CTD",
        "# ChemicalName ¦ ChemicalID ¦ DiseaseName ¦ DiseaseID ¦ DirectEvidence ¦ "
        "InferenceGeneSymbol ¦ InferenceScore\n"
        "alphamab ¦ D001 ¦ Illness one ¦ MESH:D1 ¦ therapeutic ¦ ¦\n"
        "alphamab ¦ D001 ¦ Illness two ¦ MESH:D2 ¦ ¦ GA ¦ 4.1",
        "drug disease",
        "D001 MESH:D1, D001 MESH:D2",
    ),
    "ctd gene disease": Example(
        "CTD",
        "# GeneSymbol ¦ GeneID ¦ DiseaseName ¦ DiseaseID ¦ DirectEvidence ¦ OmimIDs ¦ PubMedIDs\n"
        "GA ¦ 11 ¦ Illness one ¦ MESH:D1 ¦ marker/mechanism ¦ ¦ 1|2",
        "gene disease",
        "GA MESH:D1",
    ),
    "ctd gene pathway": Example(
        "CTD",
        "# GeneSymbol ¦ GeneID ¦ PathwayName ¦ PathwayID\nGA ¦ 11 ¦ Path one ¦ KEGG:hsa1",
        "gene pathway",
        "GA KEGG:hsa1",
    ),
    "ctd disease pathway": Example(
        "CTD",
        "# DiseaseName ¦ DiseaseID ¦ PathwayName ¦ PathwayID ¦ InferenceGeneSymbol\n"
        "Illness one ¦ MESH:D1 ¦ Path one ¦ KEGG:hsa1 ¦ GA",
        "disease pathway",
        "MESH:D1 KEGG:hsa1",
    ),
    "mirwalk": Example(
        "miRWalk",
        "mirnaid ¦ refseqid ¦ genesymbol ¦ start ¦ end ¦ bindingp ¦ energy ¦ position\n"
        "miR-1 ¦ NM_1 ¦ GA ¦ 1 ¦ 22 ¦ 0.9 ¦ -20 ¦ CDS\nmiR-1 ¦ NM_2 ¦ GA ¦ 5 ¦ 26 ¦ 1 ¦ -9 ¦ 3UTR",
        "mirna gene",
        "miR-1 GA",
    ),
    "mirtarbase": Example(
        "miRTarBase",
        "miRTarBase ID ¦ miRNA ¦ Species (miRNA) ¦ Target Gene ¦ Target Gene (Entrez ID) ¦ "
        "Support Type\nMIRT1 ¦ miR-1 ¦ hsa ¦ GA ¦ 11 ¦ Functional MTI\n"
        "MIRT2 ¦ miR-1 ¦ hsa ¦ GB ¦ 12 ¦ Non-Functional MTI",
        "mirna gene",
        "miR-1 GA, miR-1 GB",
    ),
    "gaf with a header": Example(
        "Gene Ontology",
        "DB ¦ DB_Object_ID ¦ DB_Object_Symbol ¦ Qualifier ¦ GO_ID\n"
        "UniProtKB ¦ Q1 ¦ GA ¦ enables ¦ GO:1\nUniProtKB ¦ Q1 ¦ GA ¦ NOT|enables ¦ GO:2",
        "gene term",
        "GA GO:1",
    ),
    "hpoa": Example(
        "HPO",
        "database_id ¦ disease_name ¦ qualifier ¦ hpo_id ¦ aspect\n"
        "OMIM:1 ¦ Illness one ¦ ¦ HP:1 ¦ P\nOMIM:1 ¦ Illness one ¦ NOT ¦ HP:2 ¦ P",
        "disease phenotype",
        "OMIM:1 HP:1",
    ),
    "hpo genes": Example(
        "HPO",
        "ncbi_gene_id ¦ gene_symbol ¦ hpo_id ¦ hpo_name ¦ frequency ¦ disease_id\n"
        "11 ¦ GA ¦ HP:1 ¦ Sign one ¦ - ¦ OMIM:1\n19 ¦ - ¦ HP:1 ¦ Sign one ¦ 1/2 ¦ OMIM:2",
        "gene phenotype",
        "GA HP:1, 19 HP:1",
    ),
    "hpo diseases": Example(
        "HPO",
        "ncbi_gene_id ¦ gene_symbol ¦ association_type ¦ disease_id ¦ source\n"
        "NCBIGene:11 ¦ GA ¦ MENDELIAN ¦ OMIM:1 ¦ somewhere",
        "gene disease",
        "GA OMIM:1",
    ),
    "david": Example(
        "DAVID",
        "Category ¦ Term ¦ Count ¦ PValue ¦ Genes ¦ Pop Hits\n"
        "GOTERM_BP_DIRECT ¦ GO:0000001~one, two ¦ 2 ¦ 0.01 ¦ GA, ARG5,6 ¦ 9\n"
        "KEGG_PATHWAY ¦ hsa00001:Path one ¦ 1 ¦ 0.02 ¦ GA, ¦ 9\n"
        "UP_SEQ_FEATURE ¦ DOMAIN:Kinase ¦ 1 ¦ 0.03 ¦ GB ¦ 9",
        "term gene",
        "GO:0000001 GA, hsa00001 GA, DOMAIN:Kinase GB, GO:0000001 ARG5,6",
    ),
    "enrichr": Example(
        "Enrichr",
        "Term ¦ Overlap ¦ P-value ¦ Adjusted P-value ¦ Combined Score ¦ Genes\n"
        "Growth (Slow) (GO:0000001) ¦ 2/9 ¦ 0.01 ¦ 0.1 ¦ 30 ¦ GA;GB",
        "term gene",
        "GO:0000001 GA, GO:0000001 GB",
    ),
    "gseapy": Example(
        "GSEApy",
        "Name ¦ Term ¦ ES ¦ NES ¦ Lead_genes\nprerank ¦ P1 ¦ 0.5 ¦ 1.5 ¦ GA;GB",
        "term gene",
        "P1 GA, P1 GB",
    ),
    "clusterprofiler": Example(
        "clusterProfiler",
        "ID ¦ Description ¦ GeneRatio ¦ geneID ¦ Count\nx1 ¦ One / two ¦ 2/9 ¦ 11/12 ¦ 2",
        "term gene",
        "x1 11, x1 12",
    ),
    "clusterprofiler gsea": Example(
        "clusterProfiler",
        "ID ¦ Description ¦ setSize ¦ NES ¦ leading_edge ¦ core_enrichment\n"
        "x1 ¦ One ¦ 20 ¦ 1.5 ¦ tags=5%, list=9% ¦ GA/GB",
        "term gene",
        "x1 GA, x1 GB",
    ),
    "web of life": Example(
        "Web of Life",
        "network_name ¦ species1 ¦ species2 ¦ connection_strength\n"
        "M_PL_900 ¦ rose ¦ bee ¦ 3\nM_PL_900 ¦ rose ¦ fly ¦ 0",
        "species1 species2",
        "rose bee",
    ),
    "food web": Example(
        "Web of Life",
        "network_name ¦ species1 ¦ species2 ¦ connection_strength\n"
        "FW_900 ¦ grass ¦ hare ¦ 1\nFW_900 ¦ hare ¦ fox ¦ 1",
        "",
        "grass hare, hare fox",
    ),
    "cytoscape": Example(
        "Cytoscape",
        "SUID ¦ interaction ¦ name ¦ selected ¦ shared name\n"
        "81 ¦ binds ¦ d(1) (binds) g1 ¦ false ¦ d(1) (binds) g1",
        "left right",
        "d(1) g1",
    ),
}
