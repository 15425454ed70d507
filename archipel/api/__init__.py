"""The Python interface, which the command line and the server also use.

`network` has `open` and `Network`, whose methods are in `load_methods`, `query_methods` and
`admin_methods`. `review` has `Review`, and `files` the functions that need no data directory.
"""

from archipel.api.files import link, match, suggest_mapping
from archipel.api.network import Network, open

__all__ = ["Network", "link", "match", "open", "suggest_mapping"]
