"""Pictures as data (a scene), and as SVG or offline HTML."""
