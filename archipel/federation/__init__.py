"""Connects this node to its peers: other Archipel nodes and plain SPARQL endpoints.

`membership.py` registers peers, `sync.py` copies their concepts, and `search.py` asks them all for
records. `offers.py` and `inquiry.py` answer peers. `harvesting.py` reads OAI-PMH repositories.
"""
