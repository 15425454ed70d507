"""Builds the IRIs that Archipel mints."""

import hashlib
import re
from dataclasses import dataclass
from urllib.parse import quote

ROOT = "https://archipel.example/"
"""The same on every node, so that nodes which load the same file agree on its IRIs."""

BASE_CONCEPTS = ROOT + "concept/"
INFERENCES_GRAPH = ROOT + "graph/inferences"
CANDIDATES_GRAPH = ROOT + "graph/candidates"
MAPPINGS_GRAPH = ROOT + "graph/mappings"
MEDIA_GRAPH = ROOT + "graph/media"
PLACEHOLDERS_GRAPH = ROOT + "graph/placeholders"
PROFILES_GRAPH = ROOT + "graph/profiles"
TERMS_GRAPH = ROOT + "graph/terms"
UNITS_GRAPH = ROOT + "graph/units"
UNITS = ROOT + "unit/"

_is_unreserved = re.compile(r"[A-Za-z0-9_.~-]*").fullmatch
_TERM = re.compile(re.escape(ROOT) + r"archive/[^/]+/term/([a-z_]+)/.")
_LONGEST_TERM = 100


def encode(text: str) -> str:
    """Percent-encodes everything that could end a path segment."""
    return text if _is_unreserved(text) else quote(text, safe="")


def archive_iri(name: str) -> str:
    return f"{ROOT}archive/{encode(name)}"


def term_iri(archive: str, field: str, text: str, distinction: str = "") -> str:
    """Returns a term's IRI. Review stores it, so its form is part of the data format.

    `distinction` tells apart terms of one spelling, such as a name and a topic.

    >>> term_iri("museum", "material", "Oil paint")
    'https://archipel.example/archive/museum/term/material/oil%20paint'
    """
    key = text.casefold()
    iri = f"{archive_iri(archive)}/term/{field}/{encode(key[:_LONGEST_TERM])}"
    if distinction or len(key) > _LONGEST_TERM or not key.strip("."):
        iri += "/" + hashlib.blake2b(f"{key}\n{distinction}".encode(), digest_size=6).hexdigest()
    return iri


def term_field(iri: str) -> str:
    """Returns the field that a term's IRI names, or an empty text for any other IRI."""
    return found[1] if (found := _TERM.match(iri)) else ""


def candidate_iri(pair: str) -> str:
    return f"{ROOT}candidate/{pair}"


def medium(id: str) -> str:
    return f"{ROOT}medium/{id}"


def profiled_file(collection: str, name: str) -> str:
    """Returns a profiled file's IRI, with a digest for its path, as folders are not public."""
    digest = hashlib.sha256(name.encode()).hexdigest()[:32]
    return f"{ROOT}profile/{encode(collection)}/{digest}"


def file_property(name: str) -> str:
    return f"{ROOT}file-property/{encode(name)}"


def base_graph(scheme: str) -> str:
    return f"{ROOT}graph/base/{encode(scheme)}" if scheme else f"{ROOT}graph/base"


def concepts_graph(archive: str) -> str:
    return f"{ROOT}graph/archive/{encode(archive)}/concepts"


def records_graph(archive: str) -> str:
    return f"{ROOT}graph/archive/{encode(archive)}/records"


def may_define(graph: str, archive: str) -> bool:
    """Returns whether the graph is the base vocabulary's or this archive's own."""
    return graph.startswith(base_graph("")) or graph == records_graph(archive)


@dataclass(frozen=True, slots=True)
class Namespace:
    """Where the concepts and records of one conversion or load get their IRIs."""

    concepts: str = BASE_CONCEPTS
    records: str = ROOT + "record/"

    @classmethod
    def of(cls, base_uri: str | None, archive: str | None = None) -> "Namespace":
        if base_uri:
            return cls(base_uri, base_uri)
        if archive:
            return cls(f"{archive_iri(archive)}/concept/", f"{archive_iri(archive)}/record/")
        return cls()

    def concept(self, record_id: str) -> str:
        return self.concepts + encode(record_id)

    def record(self, record_id: str) -> str:
        return self.records + encode(record_id)

    def scheme(self, institution: str) -> str:
        return f"{self.concepts}scheme/{encode(institution)}"

    def heading(self, heading: str) -> str:
        """Returns the IRI of a placeholder that is known by its heading alone."""
        return f"{self.concepts}heading/{encode(heading)}"
