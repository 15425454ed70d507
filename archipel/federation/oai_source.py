"""Requests records from an OAI-PMH repository, within bounds on time, size and length."""

import io
import re
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from urllib.parse import parse_qsl, urlencode, urlsplit

from lxml import etree

from archipel.converters.reading import Source
from archipel.converters.xmlrecords import Element, records
from archipel.errors import InputError, UsageError
from archipel.federation.client import PeerError, fetch
from archipel.progress import Progress

SECONDS = 120
MOST_PAGE_BYTES = 128 << 20
MOST_BYTES = 16 << 30
MOST_RECORDS = 5_000_000
MOST_IDLE_PAGES = 100
"""The most pages in a row that may bring no new record."""
MOST_RETRIES = 5
LONGEST_WAIT = 300

_OAI = "{http://www.openarchives.org/OAI/2.0/}"
_TEXTS = ("responseDate", "granularity", "resumptionToken")
_WANTED = {_OAI + name for name in (*_TEXTS, "error", "metadataFormat", "record")}
_ARGUMENTS = ("verb", "identifier", "metadataPrefix", "from", "until", "set", "resumptionToken")
_FORBIDDEN = re.compile(
    rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|&#(?:0*(?:[0-8]|1[124-9]|2\d|3[01])|x0*(?i:[0-8bcef]|1[\da-f]));"
)


@dataclass(frozen=True, slots=True)
class Offered:
    identifier: str
    deleted: bool
    metadata: bytes


@dataclass(slots=True)
class _Page:
    texts: dict[str, str] = field(default_factory=dict)
    formats: dict[str, str] = field(default_factory=dict)
    records: list[Offered] = field(default_factory=list)
    size: int = 0


def as_source(name: str, content: bytes) -> Source:
    return Source(name, content[: 64 * 1024], lambda: io.BytesIO(content))


class Repository:
    def __init__(self, url: str, progress: Progress) -> None:
        self._url = _base_url(url)
        self._progress = progress
        self._bytes = 0
        self.name = re.sub(r"^(\w+://)[^/?]*@", r"\1", self._url)
        """Its address without any password."""
        self.replaced = 0
        """How many control characters were replaced. XML forbids them, but many send them."""

    def clock(self) -> str:
        """Returns the repository's time, in its granularity for `from`; empty if it has none."""
        texts = self._ask({"verb": "Identify"}).texts
        try:
            now = _in_utc(datetime.fromisoformat(texts["responseDate"]))
        except (ValueError, OverflowError):
            return ""
        by_second = "hh" in texts.get("granularity", "")
        return now.strftime("%Y-%m-%dT%H:%M:%SZ" if by_second else "%Y-%m-%d")

    def formats(self) -> dict[str, str]:
        """Returns each metadata prefix, with its namespace and schema."""
        return self._ask({"verb": "ListMetadataFormats"}).formats

    def records(self, prefix: str, set_spec: str, since: str) -> Iterator[Offered]:
        arguments = {"metadataPrefix": prefix, "set": set_spec, "from": since}
        tokens: set[str] = set()
        met: set[int] = set()
        idle = 0
        while True:
            page = self._ask({"verb": "ListRecords", **arguments})
            before = len(met)
            met.update(hash(record.identifier) for record in page.records)
            idle = 0 if len(met) > before else idle + 1
            self._progress("Harvesting", len(met), max(page.size, len(met)) if page.size else 0)
            yield from page.records
            if not (token := page.texts.get("resumptionToken")):
                return
            # Some repositories keep one token for a whole list, and the place on their side.
            if token in tokens and idle:
                raise self._failure("its resumption tokens go round in a loop")
            if idle >= MOST_IDLE_PAGES:
                raise self._failure(f"its list does not end: {idle} pages brought nothing new")
            if len(met) > MOST_RECORDS or self._bytes > MOST_BYTES:
                raise self._failure(
                    f"its list does not end within {MOST_RECORDS:,} records and"
                    f" {MOST_BYTES >> 30} GiB. Harvest one --set at a time"
                )
            tokens.add(token)
            arguments = {"resumptionToken": token}

    def _ask(self, arguments: dict[str, str]) -> _Page:
        query = urlencode({name: value for name, value in arguments.items() if value})
        body = self._fetch(f"{self._url}{'&' if '?' in self._url else '?'}{query}")
        self._bytes += len(body)
        if b"\0" not in body[:4]:
            body, count = _FORBIDDEN.subn(b" ", body)
            self.replaced += count
        page, errors = _Page(), []
        try:
            for found in records(as_source("its answer", body), _WANTED.__contains__):
                if found.element.tag != _OAI + "error":
                    _take(page, found.element)
                elif (code := found.element.get("code")) == "noRecordsMatch":
                    page.texts["resumptionToken"] = ""
                else:
                    errors.append(f"{code} ({(found.element.text or '').strip()[:200]})")
        except InputError as error:
            raise self._failure(str(error).removesuffix(".")) from None
        if errors:
            raise self._failure(f"it answers {arguments['verb']} with {', '.join(errors)}")
        if "responseDate" not in page.texts:
            raise self._failure("its answer is not OAI-PMH 2.0. Give the repository's base URL")
        return page

    def _fetch(self, url: str) -> bytes:
        retries = 0
        while True:
            try:
                return fetch(url, seconds=SECONDS, most_bytes=MOST_PAGE_BYTES).body
            except PeerError as error:
                wait = _seconds(error.retry_after) if error.status in (429, 503) else None
                if wait is None:
                    raise self._failure(str(error)) from None
                if wait > LONGEST_WAIT:
                    raise self._failure(f"it asks to come back in {wait:,.0f} s") from None
                if retries == MOST_RETRIES:
                    raise self._failure(f"it is still busy after {retries} waits") from None
            retries += 1
            self._progress("Waiting, as the repository asks", 0, 0)
            time.sleep(wait)

    def _failure(self, cause: str) -> InputError:
        return InputError(f"Nothing was harvested from {self.name}: {cause}.")


def _take(page: _Page, element: Element) -> None:
    def text(path: str) -> str:
        return element.findtext(path, "").strip()

    name = str(element.tag).removeprefix(_OAI)
    if name == "metadataFormat":
        described = f"{text('{*}metadataNamespace')} {text('{*}schema')}"
        page.formats[text("{*}metadataPrefix")] = described
    elif name == "record":
        content = element.find("{*}metadata/*")
        xml = b"" if content is None else etree.tostring(content, encoding="utf-8", with_tail=False)
        deleted = element.find("{*}header[@status='deleted']") is not None
        page.records.append(Offered(text("{*}header/{*}identifier"), deleted, xml))
    else:
        page.texts[name] = text(".")
        if re.fullmatch(r"[0-9]{1,12}", size := element.get("completeListSize", "")):
            page.size = int(size)


def _in_utc(moment: datetime) -> datetime:
    return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)


def _seconds(retry_after: str) -> float | None:
    if re.fullmatch("[0-9]+", retry_after):
        return float(retry_after)
    try:
        return max(0, _in_utc(parsedate_to_datetime(retry_after)).timestamp() - time.time())
    except (ValueError, OverflowError):
        return None


def _base_url(text: str) -> str:
    """Checks a repository's address, and removes any OAI-PMH arguments that it carries."""
    with suppress(ValueError):
        parts = urlsplit(text.strip())
        is_web = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        if is_web and text.strip().isprintable():
            own = [pair for pair in parse_qsl(parts.query, True) if pair[0] not in _ARGUMENTS]
            return parts._replace(query=urlencode(own), fragment="").geturl()
    raise UsageError(f"{text!r} is no repository's address. Give one like https://example.org/oai.")
