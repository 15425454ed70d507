"""The virtual museum: media, collections, scenarios and books, as objects with access lists.

`service.py` is the entry point to `media/`, `collections/`, `scenarios/`, `books/` and `packages/`.
`objects.py` stores their objects and checks access; `on_write.py` puts public media in the RDF.
"""
