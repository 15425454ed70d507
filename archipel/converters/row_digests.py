"""Knowing a row again, so that a reload need not convert it.

A row's seal is a digest of its content, of all options, and of the code that converts it. For a
seal that the store knows, a reader gives a stub: a bare record, with the seal and no native form.
"""

import pickle
from dataclasses import dataclass
from functools import cache
from hashlib import blake2b
from pathlib import Path

from archipel.ontology.model import Entry


@dataclass(frozen=True, slots=True)
class Recall:
    recipe: bytes
    known: frozenset[bytes]

    def seal(self, *content: object) -> bytes:
        return blake2b(self.recipe + repr(content).encode(), digest_size=16).digest()


def is_stub(entry: Entry) -> bool:
    return bool(entry.seal) and entry.native is None


def recipe(*settings: object) -> bytes | None:
    """None if they cannot be written down, as a mapping's compiled XPaths cannot."""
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
