"""Fetches from an Archipel node what `offers.py` serves there."""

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
from archipel.ontology.archive_terms import Term
from archipel.ontology.iris import term_field
from archipel.ontology.model import Description, Entry
from archipel.ontology.review import Correspondence
from archipel.ontology.terms import is_iri, language_tag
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
    own_concepts: frozenset[str] = frozenset()
    """Those of its concepts that need no path to the base."""
    terms: dict[str, dict[str, Term]] = field(default_factory=dict)
    mappings: list[Correspondence] = field(default_factory=list)
    """These two are as in `offers.Listing`."""


class VersionError(PeerError):
    """The peer is an Archipel node with another version of the protocol."""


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
    rows = listing.decisions + listing.mappings
    own = frozenset(listing.own_concepts)
    terms = {iri: term for held in listing.terms.values() for iri, term in held.items()}
    if not (
        all(map(_is_token, (listing.revision, *(copy.digest for copy in concepts.values()))))
        and all(map(_is_archive_name, listing.archives))
        and all(is_iri(r.source) and is_iri(r.target) and r.source != r.target for r in rows)
        and own <= concepts.keys()
        and listing.terms.keys() <= listing.archives.keys()
        and all(_is_term(iri, term) for iri, term in terms.items())
        and all(row.source in own or row.source in terms for row in listing.mappings)
    ):
        raise PeerError("its listing is malformed")

    def pages(iris: list[str]) -> Iterator[str]:
        for batch in batches(iris, offers.MOST_DIGESTS):
            digests = ",".join(concepts[iri].digest for iri in batch)
            yield contact.get(f"{root}{_ROUTES}concepts?digests={digests}", Triples).ntriples

    return Stock(
        listing.revision,
        list(listing.archives),
        concepts,
        pages,
        {iri: parents for iri, parents in listing.borrowing.items() if iri not in own},
        listing.decisions,
        own_concepts=own,
        terms=listing.terms,
        mappings=listing.mappings,
    )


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


def _is_term(iri: str, term: Term) -> bool:
    has_language = not term.language or language_tag(term.language) == term.language
    return is_iri(iri) and term_field(iri) == term.field and has_language


def _is_archive_name(text: str) -> bool:
    try:
        return archive_name(text) == text
    except UsageError:
        return False
