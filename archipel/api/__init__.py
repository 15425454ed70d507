"""The Python interface, which the command line and the server also use."""

from archipel.api.files import link, match, suggest_mapping
from archipel.api.network import Network, open

__all__ = ["Network", "link", "match", "open", "suggest_mapping"]
