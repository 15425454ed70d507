"""What the processes of `tests.forking` start with."""

import gc
from importlib import import_module

from archipel.accounts import credentials
from tests import compiling
from tests.logins import QUICK_HASH

for name in (
    "archipel.cli",
    "archipel.demo",
    "archipel.server.app",
    "httpx",
    "numpy",
    "pyoxigraph",
    "rapidfuzz",
    "rich.console",
    "scipy.sparse",
    "tests.forking",
    "waitress",
):
    import_module(name)

credentials.METHOD = QUICK_HASH
compiling.only_when_needed()
gc.freeze()
