"""Detects whether a peer's address is an Archipel node or a plain SPARQL endpoint."""

from archipel.federation import endpoint_source, node_source
from archipel.federation.client import PeerError
from archipel.federation.contact import GREETING_SECONDS, Contact
from archipel.federation.offers import Manifest


def detect(contact: Contact, url: str) -> tuple[str, Manifest | None]:
    """Returns an Archipel node's root and manifest, or a plain endpoint's address and None."""
    contact = Contact(min(contact.left(), GREETING_SECONDS))
    if "?" not in url:
        # A node's own endpoint would also give what the node has from others.
        root = url.rstrip("/").removesuffix("/sparql") + "/"
        try:
            return root, node_source.manifest(contact, root)
        except node_source.VersionError:
            raise
        except PeerError as error:
            # A node that is merely busy must not be taken for an endpoint for good.
            if error.status in (429, 502, 503, 504) or not contact.left():
                raise
    try:
        endpoint_source.greet(contact, url)
    except PeerError as error:
        if error.status in (400, 404, 405):
            raise PeerError(f"it is no Archipel node and no SPARQL endpoint: {error}") from None
        raise
    return url, None
