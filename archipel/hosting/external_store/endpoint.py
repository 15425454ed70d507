"""A client for an external store, over the SPARQL 1.1 Protocol."""

import os
from collections.abc import Generator
from urllib.parse import urlencode

import httpx
import msgspec

from archipel.errors import ArchipelError
from archipel.federation.client import PeerError, Reply, fetch

USER, PASSWORD = "ARCHIPEL_STORE_USER", "ARCHIPEL_STORE_PASSWORD"
_SECONDS = 900
_MOST_BYTES = 16 << 20


class ExternalStoreError(ArchipelError):
    """The external store cannot be reached, refuses a request, or gave part of an answer."""

    def __init__(self, address: str, cause: str, status: int | None = None) -> None:
        super().__init__(f"The store at {address} cannot be used: {cause}.")
        self.status = status


class Login(httpx.Auth):
    """HTTP authentication that waits for a challenge, and answers with Digest or Basic as asked."""

    def __init__(self, user: str, password: str) -> None:
        self._digest = httpx.DigestAuth(user, password)
        self._basic = httpx.BasicAuth(user, password)
        self._chosen: httpx.Auth | None = None

    @classmethod
    def of(cls, user: str | None = None, password: str | None = None) -> "Login | None":
        """Returns a login, or None without a user. Missing values come from the environment."""
        if not (user := user or os.environ.get(USER)):
            return None
        return cls(user, os.environ.get(PASSWORD, "") if password is None else password)

    def auth_flow(self, request: httpx.Request) -> Generator[httpx.Request, httpx.Response, None]:
        if self._chosen is None:
            response = yield request
            if response.status_code != 401:
                return
            offered = response.headers.get_list("WWW-Authenticate")
            has_digest = any(each.lower().startswith("digest ") for each in offered)
            self._chosen = self._digest if has_digest else self._basic
        yield from self._chosen.auth_flow(request)


class _Value(msgspec.Struct):
    value: str


class _Bindings(msgspec.Struct):
    bindings: list[dict[str, _Value]]


class _Results(msgspec.Struct):
    results: _Bindings


class Endpoint:
    def __init__(self, address: str, login: Login | None) -> None:
        self.address = address
        self._login = login

    def update(self, text: bytes) -> None:
        self._post(text, "application/sparql-update", "", _SECONDS, _MOST_BYTES)

    def query(self, text: str, seconds: float = _SECONDS, most_bytes: int = _MOST_BYTES) -> bytes:
        """Returns the results in JSON. Refuses partial ones, which Virtuoso sends with 200."""
        form = urlencode({"query": text}).encode()
        kinds = "application/x-www-form-urlencoded", "application/sparql-results+json"
        reply = self._post(form, *kinds, seconds, most_bytes)
        if "x-sparql-maxrows" in reply.headers:
            raise ExternalStoreError(self.address, "it cut an answer off at its ResultSetMaxRows")
        if "x-sql-state" in reply.headers:
            raise ExternalStoreError(self.address, "it broke a query off at its own time limit")
        return reply.body

    def rows(self, select: str, seconds: float = _SECONDS) -> list[dict[str, str]]:
        try:
            table = msgspec.json.decode(self.query(select, seconds), type=_Results)
        except (msgspec.DecodeError, UnicodeDecodeError):
            cause = "its answer is no table of SPARQL results, so it may be no query endpoint"
            raise ExternalStoreError(self.address, cause) from None
        return [{name: term.value for name, term in row.items()} for row in table.results.bindings]

    def _post(self, body: bytes, kind: str, accept: str, seconds: float, most: int) -> Reply:
        try:
            return fetch(
                self.address,
                seconds=seconds,
                most_bytes=most,
                body=body,
                content_type=kind,
                accept=accept,
                auth=self._login,
            )
        except PeerError as error:
            cause = str(error)
            if error.status in (401, 403):
                cause += f". Check the user (--user or ${USER}), ${PASSWORD} and the user's rights"
            elif error.detail:
                cause += f" ({error.detail})"
            raise ExternalStoreError(self.address, cause, error.status) from None
