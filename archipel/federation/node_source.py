"""Fetching from an Archipel node what `offers.py` serves there."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from msgspec.structs import replace

from archipel.converters.reading import Reading
from archipel.errors import UsageError
from archipel.federation import offers
from archipel.federation.client import PeerError
from archipel.federation.contact import GREETING_SECONDS, Contact, read
from archipel.federation.offers import Listing, Manifest, Triples
from archipel.loading.changes import batches
from archipel.loading.load import archive_name
from archipel.ontology.model import Description, Entry
from archipel.ontology.review import Correspondence
from archipel.ontology.terms import is_iri
from archipel.progress import Progress
from archipel.store.mirrors import Copy

_ROUTES = "api/v1/network/"
_is_token = re.compile(r"[0-9A-Za-z_-]{1,64}").fullmatch


@dataclass(frozen=True, slots=True)
class Stock:
    """What a peer of either kind holds."""

    revision: str
    archives: list[str]
    concepts: dict[str, Copy]
    pages: Callable[[list[str]], Iterator[str]]
    """Gives the concepts at these IRIs as N-Triples."""
    borrowing: dict[str, list[str]] = field(default_factory=dict)
    """The parents of the concepts that are taken only if they hang from something here."""
    decisions: list[Correspondence] = field(default_factory=list)
    passed_over: int = 0


class VersionError(PeerError):
    """It is an Archipel node, but of another protocol."""


def manifest(contact: Contact, root: str) -> Manifest:
    found = contact.get(f"{root}{_ROUTES}manifest", Manifest, GREETING_SECONDS)
    if found.version != offers.VERSION:
        raise VersionError(
            f"it speaks version {found.version} of the protocol, and this node {offers.VERSION}"
        )
    if not all(map(_is_token, (found.node, found.revision, found.base or "none"))):
        raise PeerError("its manifest is malformed")
    return found


def stock(contact: Contact, root: str) -> Stock:
    listing = contact.get(f"{root}{_ROUTES}listing", Listing)
    concepts = {
        iri: Copy(archive, digest)
        for archive, held in listing.archives.items()
        for iri, digest in held.items()
    }
    rows = listing.decisions
    if not (
        all(map(_is_token, (listing.revision, *(copy.digest for copy in concepts.values()))))
        and all(map(_is_archive_name, listing.archives))
        and all(is_iri(r.source) and is_iri(r.target) and r.source != r.target for r in rows)
    ):
        raise PeerError("its listing is malformed")

    def pages(iris: list[str]) -> Iterator[str]:
        for batch in batches(iris, offers.MOST_DIGESTS):
            digests = ",".join(concepts[iri].digest for iri in batch)
            yield contact.get(f"{root}{_ROUTES}concepts?digests={digests}", Triples).ntriples

    return Stock(listing.revision, list(listing.archives), concepts, pages, listing.borrowing, rows)


def base(contact: Contact, peer: str, root: str, digest: str, progress: Progress) -> Reading:
    def pages() -> Iterator[str]:
        after: int | None = 0
        while after is not None:
            progress("Fetching the base vocabulary", after, 0)
            page = contact.get(f"{root}{_ROUTES}base?after={after}", Triples)
            if page.next is not None and (page.next <= after or not page.ntriples):
                raise PeerError("the pages of its base vocabulary do not advance")
            yield page.ntriples
            after = page.next
        if manifest(contact, root).base != digest:
            raise PeerError("its base vocabulary changed while it was copied")

    # A load would take a description's links for the operator's own decisions.
    return (
        replace(found, item=replace(found.item, links=()))
        if isinstance(found, Entry) and isinstance(found.item, Description)
        else found
        for found in read(peer, pages())
    )


def _is_archive_name(text: str) -> bool:
    try:
        return archive_name(text) == text
    except UsageError:
        return False
