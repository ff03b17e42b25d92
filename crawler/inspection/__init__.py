"""Looks at a log or a source: audit, export, overview, browsing and `check`."""
