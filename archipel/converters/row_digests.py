"""Recognises unchanged rows of a table by their digest, so that a reload need not convert them.

A row digest covers the row's content, all options, and the code that converts it. For a digest that
the store knows, a reader yields a stub: a bare record with the digest and no native form.
"""

import pickle
from dataclasses import dataclass
from functools import cache
from hashlib import blake2b
from pathlib import Path

from archipel.ontology.model import Entry


@dataclass(frozen=True, slots=True)
class KnownRows:
    """The row digests that the store knows, and the digest of the settings that each includes."""

    settings: bytes
    known: frozenset[bytes]

    def row_digest(self, *content: object) -> bytes:
        return blake2b(self.settings + repr(content).encode(), digest_size=16).digest()


def is_stub(entry: Entry) -> bool:
    return bool(entry.row_digest) and entry.native is None


def settings_digest(*settings: object) -> bytes | None:
    """Returns a digest of the settings and the converters' code; None if pickle refuses them."""
    try:
        return blake2b(_code() + pickle.dumps(settings), digest_size=16).digest()
    except (TypeError, AttributeError, pickle.PicklingError):
        return None


@cache
def _code() -> bytes:
    package, digest = Path(__file__).parents[1], blake2b()
    for folder in ("converters", "ontology"):
        for file in sorted((package / folder).rglob("*")):
            if file.suffix in (".py", ".toml"):
                digest.update(file.read_bytes())
    return digest.digest()
