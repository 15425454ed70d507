"""Builds the replies to the six verbs of OAI-PMH."""

import re
import time
from collections.abc import Sequence
from dataclasses import dataclass

from lxml import etree
from msgspec.structs import replace

from archipel.converters.vra.authorities import address_iri
from archipel.converters.xml_builder import SCHEMA_LOCATION, XSI, add, legal
from archipel.converters.xmlrecords import Element
from archipel.queries.oai.arguments import ProtocolError, bad_token, checked, selection
from archipel.queries.oai.headers import Header, Headers, after, set_spec
from archipel.queries.oai.metadata import FORMATS, Metadata
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Directory

PAGE_SIZES = {"ListRecords": 100, "ListIdentifiers": 1000}

_OAI = "http://www.openarchives.org/OAI/2.0/"
_NOBODY = "nobody@archipel.invalid"
_is_email = re.compile(r"[^\s@]+@[^\s@.]+\.\S+").fullmatch


@dataclass(frozen=True, slots=True)
class Repository:
    name: str
    url: str
    email: str = ""


def answer(directory: Directory, repository: Repository, pairs: Sequence[tuple[str, str]]) -> bytes:
    """Returns the XML reply to a request. A wrong request gets OAI-PMH's own error reply."""
    # Taken before the read transaction, so that what this reply lacks is stamped no earlier.
    now = int(time.time())
    root = etree.Element(f"{{{_OAI}}}OAI-PMH", nsmap={None: _OAI, "xsi": XSI})
    root.set(SCHEMA_LOCATION, f"{_OAI} {_OAI}OAI-PMH.xsd")
    add(root, "responseDate", _datestamp(now))
    request = add(root, "request", repository.url)
    given: dict[str, str] = {}
    try:
        given = checked(pairs)
        with directory.snapshot() as snapshot:
            _Reply(snapshot.catalogue, repository, now, given).write(add(root, given["verb"]))
    except ProtocolError as error:
        del root[2:]
        add(root, "error", str(error), {"code": error.code})
        if error.code == "badArgument":
            given = {}
    for name, value in given.items():
        # Only a URI may be echoed as an identifier.
        if (
            name != "identifier"
            or address_iri(value) == value
            or re.fullmatch(r"\w[\w:.-]*", value)
        ):
            request.set(name, legal(value))
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True)


def _datestamp(seconds: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(seconds))


class _Reply:
    def __init__(
        self, catalogue: Catalogue, repository: Repository, now: int, given: dict[str, str]
    ) -> None:
        self._repository = repository
        self._given = given
        self._headers = Headers(catalogue, now)
        self._metadata = Metadata(catalogue)

    def write(self, body: Element) -> None:
        verbs = {
            "Identify": self._identify,
            "ListMetadataFormats": self._formats,
            "ListSets": self._sets,
            "GetRecord": self._get,
            "ListIdentifiers": self._list,
            "ListRecords": self._list,
        }
        verbs[self._given["verb"]](body)

    def _identify(self, body: Element) -> None:
        of_archives = (self._metadata.institution(name).email for name in self._headers.archives)
        emails = filter(_is_email, (self._repository.email, *of_archives))
        for name, text in {
            "repositoryName": self._repository.name,
            "baseURL": self._repository.url,
            "protocolVersion": "2.0",
            "adminEmail": next(emails, _NOBODY),
            "earliestDatestamp": _datestamp(self._headers.earliest()),
            "deletedRecord": "persistent",
            "granularity": "YYYY-MM-DDThh:mm:ssZ",
        }.items():
            add(body, name, text)

    def _formats(self, body: Element) -> None:
        if "identifier" in self._given and self._asked().deleted:
            raise ProtocolError("noMetadataFormats", "The record was deleted.")
        for prefix, (schema, namespace) in FORMATS.items():
            offered = add(body, "metadataFormat")
            add(offered, "metadataPrefix", prefix)
            add(offered, "schema", schema)
            add(offered, "metadataNamespace", namespace)

    def _sets(self, body: Element) -> None:
        if "resumptionToken" in self._given:
            raise bad_token()
        self._require_sets()
        for archive in self._headers.archives:
            offered = add(body, "set")
            add(offered, "setSpec", set_spec(archive))
            add(offered, "setName", self._metadata.institution(archive).full_name or archive)
            add(offered, "setDescription").append(self._metadata.of_set(archive))

    def _get(self, body: Element) -> None:
        _require_format(self._given["metadataPrefix"])
        self._record(body, self._asked(), self._given["metadataPrefix"])

    def _list(self, body: Element) -> None:
        chosen, verb = selection(self._given), self._given["verb"]
        resumed = "resumptionToken" in self._given
        if resumed and chosen.prefix not in FORMATS:
            raise bad_token()
        _require_format(chosen.prefix)
        if chosen.set:
            self._require_sets()
        found = self._headers.page(chosen, PAGE_SIZES[verb] + 1)
        if not found:
            raise ProtocolError("noRecordsMatch", "No record is in this set and span of time.")
        page = found[: PAGE_SIZES[verb]]
        for header in page:
            if verb == "ListRecords":
                self._record(body, header, chosen.prefix)
            else:
                _header(body, header)
        goes_on = len(found) > len(page)
        if goes_on or resumed:
            # Records that change meanwhile come again, and lengthen the list.
            size = max(chosen.size or self._headers.count(chosen), chosen.cursor + len(found))
            rest = replace(after(chosen, page), size=size)
            stated = {"completeListSize": str(size), "cursor": str(chosen.cursor)}
            add(body, "resumptionToken", rest.token() if goes_on else "", stated)

    def _record(self, body: Element, header: Header, prefix: str) -> None:
        record = add(body, "record")
        _header(record, header)
        if not header.deleted:
            add(record, "metadata").append(self._metadata.of_record(header, prefix))

    def _asked(self) -> Header:
        if header := self._headers.of(legal(self._given["identifier"])):
            return header
        raise ProtocolError("idDoesNotExist", "No record of this node's archives has this IRI.")

    def _require_sets(self) -> None:
        if not self._headers.archives:
            raise ProtocolError("noSetHierarchy", "This node has no archive of its own yet.")


def _require_format(prefix: str) -> None:
    if prefix not in FORMATS:
        raise ProtocolError("cannotDisseminateFormat", f"The formats are {' and '.join(FORMATS)}.")


def _header(parent: Element, header: Header) -> None:
    written = add(parent, "header", "", {"status": "deleted" if header.deleted else ""})
    add(written, "identifier", header.iri)
    add(written, "datestamp", _datestamp(header.time))
    add(written, "setSpec", set_spec(header.archive))
