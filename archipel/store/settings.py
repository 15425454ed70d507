"""Reads and changes a node's settings, and lists each with its default and help text."""

import math
import os
import re
import sqlite3
from dataclasses import dataclass, field, fields
from typing import Any

from archipel.errors import UsageError
from archipel.store.directory import Directory


def _setting(default: float | str, text: str) -> Any:
    return field(default=default, metadata={"help": text})


@dataclass(frozen=True, slots=True)
class Settings:
    """A node's settings, each from $ARCHIPEL_<NAME>, else the data directory, else its default."""

    peer_seconds: float = _setting(5.0, "How long a network query waits for all peers together.")
    sync_seconds: float = _setting(300.0, "How often a server syncs its peers; 0 for never.")
    query_seconds: float = _setting(30.0, "How long a SPARQL query may take; 0 for no limit.")
    query_memory_mib: int = _setting(1024, "The memory of one SPARQL worker; 0 for no limit.")
    query_result_mib: int = _setting(
        64, "The size of a SPARQL result, and of all its SERVICE replies; 0 for no limit."
    )
    query_length: int = _setting(1_000_000, "The characters of a SPARQL query; 0 for no limit.")
    query_request_mib: int = _setting(4, "The size of a request to /sparql; at least 1.")
    query_workers: int = _setting(4, "How many SPARQL queries run at once; at least 1.")
    query_store: str = _setting("", "The query endpoint of a published store, to answer /sparql.")
    network_records: int = _setting(
        50_000, "The records that a SPARQL query may draw from the network; 0 for no limit."
    )
    request_mib: int = _setting(16, "The size of a request's body; 0 for no limit.")
    upload_mib: int = _setting(256, "The size of an upload's files together; 0 for no limit.")
    media_mib: int = _setting(256, "The size of one picture, sound or video; 0 for no limit.")
    media_megapixels: int = _setting(180, "The pixels of a picture, in millions; 0 for no limit.")
    media_quota_mib: int = _setting(200, "An account's media outside records; 0 for no limit.")
    media_seconds: float = _setting(120.0, "How long one run of ffmpeg may take; 0 for no limit.")
    requests_per_minute: int = _setting(3000, "From one address elsewhere; 0 for no limit.")
    local_requests_per_minute: int = _setting(0, "From this machine itself; 0 for no limit.")
    public_url: str = _setting("", "The node's address as clients see it, with any path prefix.")
    admin_email: str = _setting(
        "", "Whom OAI-PMH harvesters may write to; else an archive's e-mail."
    )
    shutdown_seconds: float = _setting(15.0, "How long a stopping server lets requests finish.")
    log_requests: int = _setting(1, "1 logs every request, and 0 only errors.")
    automatic_mappings: int = _setting(
        1, "1 maps terms by equal labels without review, and 0 only suggests those mappings."
    )
    remote_images: int = _setting(0, "1 lets pages show pictures from other sites as thumbnails.")


def described() -> list[tuple[str, float | str, str]]:
    """Returns each setting's (name, default, help)."""
    defaults = Settings()
    return [(f.name, getattr(defaults, f.name), f.metadata["help"]) for f in fields(Settings)]


def read(directory: Directory) -> Settings:
    with directory.people() as people:
        return stored_in(people)


def stored_in(people: sqlite3.Connection) -> Settings:
    stored = dict(people.execute("SELECT name, value FROM setting"))
    values = {}
    for name, _, _ in described():
        if (text := os.environ.get(f"ARCHIPEL_{name.upper()}", stored.get(name))) is not None:
            values[name] = _parsed(name, text)
    return Settings(**values)


def change(directory: Directory, name: str, text: str | None) -> None:
    """Stores a setting, or with None returns it to its default."""
    _default(name)
    if text is not None:
        _parsed(name, text)
    directory.create()
    with directory.people() as people:
        if text is None:
            people.execute("DELETE FROM setting WHERE name = ?", (name,))
        else:
            people.execute("REPLACE INTO setting VALUES (?, ?)", (name, text))


def _default(name: str) -> float | str:
    defaults = {known: default for known, default, _ in described()}
    if name not in defaults:
        raise UsageError(f'"{name}" is no setting. The settings are: {", ".join(defaults)}.')
    return defaults[name]


def _root_url(text: str) -> str:
    if not re.fullmatch(r"https?://([\w.-]+|\[[\w:]+\])(:\d+)?(/[\w.~-]+)*/?", text, re.ASCII):
        raise UsageError(
            "The setting public_url must be like https://example.org/ or"
            f' https://example.org/archipel/, not "{text}".'
        )
    return text.removesuffix("/") + "/"


def store_url(text: str) -> str:
    """Checks a store's address. The error does not quote it, as it may hold a password."""
    if not re.fullmatch(r"https?://([\w.-]+|\[[\w:]+\])(:\d+)?(/[^\s@?#]*)?", text := text.strip()):
        raise UsageError(
            "The address of a store must be like https://example.org/sparql, without a user name,"
            " password or query. Give those in $ARCHIPEL_STORE_USER and $ARCHIPEL_STORE_PASSWORD."
        )
    return text


def _parsed(name: str, text: str) -> Any:
    kind = type(_default(name))
    if name == "public_url" and text.strip():
        return _root_url(text.strip())
    if name == "query_store" and text.strip():
        return store_url(text)
    if kind is str:
        return text.strip()
    try:
        value = kind(text)
    except ValueError:
        value = -1
    if not 0 <= float(value) < math.inf:
        noun = "a whole number" if kind is int else "a number"
        raise UsageError(f'The setting {name} must be {noun}, 0 or more, not "{text}".')
    return value
