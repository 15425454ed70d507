"""Checks, makes and hashes account names, passwords and random secrets."""

import hashlib
import re
import secrets
import threading
from unicodedata import normalize

from archipel.accounts.roles import OPERATOR
from archipel.errors import UsageError

SHORTEST_PASSWORD = 12
LONGEST_PASSWORD = 1024
METHOD = "scrypt:32768:8:3"

# Each hash takes 32 MB, so a flood of log-ins must queue.
_hashing = threading.Semaphore(4)


def spelled(name: str) -> str:
    """Returns a name in its stored form, however it was typed."""
    return normalize("NFKC", name.encode(errors="replace").decode()).strip().lower()


def new_name(text: str) -> str:
    name = spelled(text)
    if not re.fullmatch(r"\w[\w.@+-]{0,63}", name):
        raise UsageError(
            f"{text[:80]!r} cannot name an account. Use up to 64 letters, digits and . _ @ + -,"
            " beginning with a letter or digit."
        )
    if name == OPERATOR.name:
        raise UsageError(f'"{name}" stands for the command line. Choose another name.')
    return name


def new_password() -> str:
    """Returns a random password of twenty characters (99 bits) that are easy to tell apart."""
    groups = (
        "".join(secrets.choice("abcdefghjkmnpqrstuvwxyz23456789") for _ in range(5))
        for _ in range(4)
    )
    return "-".join(groups)


def hash_password(password: str) -> str:
    from werkzeug.security import generate_password_hash

    if not SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD:
        raise UsageError(
            f"A password needs {SHORTEST_PASSWORD} to {LONGEST_PASSWORD:,} characters,"
            f" and this one has {len(password):,}."
        )
    if re.search(r"[\x00-\x1f\x7f\ud800-\udfff]", password):
        raise UsageError("A password must be one line of printable characters, in UTF-8.")
    with _hashing:
        return generate_password_hash(_composed(password), METHOD)


def matches(password: str, stored: str | None) -> bool:
    """Checks a password. It takes as long without a hash, so timing reveals no account names."""
    from werkzeug.security import check_password_hash

    with _hashing:
        return check_password_hash(stored or f"{METHOD}$no-account$", _composed(password))


def _composed(password: str) -> str:
    # Keyboards differ in how they encode an accent.
    return normalize("NFKC", password.encode(errors="replace").decode())


def new_secret() -> str:
    return secrets.token_urlsafe(32)


def digest(secret: str) -> bytes:
    """Returns a secret's SHA-256. A random secret cannot be guessed, so a quick hash is enough."""
    return hashlib.sha256(secret.encode(errors="replace")).digest()
