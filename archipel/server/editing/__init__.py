"""The editors' pages and jobs: refining, unmatched terms, uploads, and the overview's figures."""
