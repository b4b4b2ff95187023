"""Every well-known download, listed once. The docs and the tests read this list."""

from collections.abc import Sequence

from kpcore.files.sources import (
    biogrid,
    clusterprofiler,
    ctd,
    cytoscape,
    david,
    dgidb,
    disgenet,
    drugbank,
    enrichr,
    gene_ontology,
    hpo,
    mirtarbase,
    mirwalk,
    string_db,
    web_of_life,
)
from kpcore.files.sources.declaration import Download, Header

# The first that fits a header reads the table. Where two name one drug, the first gives its id.
DOWNLOADS = (
    *drugbank.DOWNLOADS,
    *ctd.DOWNLOADS,
    *hpo.DOWNLOADS,
    *disgenet.DOWNLOADS,
    *dgidb.DOWNLOADS,
    *string_db.DOWNLOADS,
    *biogrid.DOWNLOADS,
    *mirwalk.DOWNLOADS,
    *mirtarbase.DOWNLOADS,
    *gene_ontology.DOWNLOADS,
    *david.DOWNLOADS,
    *enrichr.DOWNLOADS,
    *clusterprofiler.DOWNLOADS,
    *web_of_life.DOWNLOADS,
    *cytoscape.DOWNLOADS,
)


def download_with(cells: Sequence[str] | None) -> Download | None:
    header = Header(cells)
    return next((download for download in DOWNLOADS if download.fits(header)), None)
