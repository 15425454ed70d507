"""Converts the catalogue's records and concepts to the entities that linkage compares."""

import re
from collections.abc import Iterable, Iterator
from hashlib import blake2b

from msgspec.json import encode
from msgspec.structs import replace

from archipel.converters.literals import text_of
from archipel.converters.vra.authorities import AUTHORITIES, address_iri, term_iri
from archipel.converters.works import FIELDS, Shape, Value, Work
from archipel.ontology import iris
from archipel.ontology.graph import EQUATING, Node
from archipel.ontology.model import Concept, Record
from archipel.union_catalogue.linkage.model import Entity

Identifier = tuple[str, str]

AGENT_HEADINGS = ("person", "body")

_PLACES = ("repository", "site", "location", "owner")
_SIDES = [name for name, field in FIELDS.items() if field.shape is Shape.QUANTITY]
_ISSUERS = tuple(each.prefix.partition("//")[2].partition("{")[0] for each in AUTHORITIES)
_BIRTH = re.compile(r"(?i)birthdate|dateofbirth|dateofestablishment").search
_DEATH = re.compile(r"(?i)deathdate|dateofdeath|dateoftermination").search


def work_entity(record: Record, work: Work, archive: str) -> Entity:
    """Converts a record. An image of a named work keeps only its titles and that work's IRI."""
    names = _distinct(work.texts("title", "alternative_title"))
    if work.kind == "Image" and (shown := [v.iri for v in work.all("image_of") if v.iri]):
        of = (("image of", min(shown)),)
        return Entity(record.iri, archive, names, identifiers=of, group=min(shown))
    date = next((value for value in work.all("date") if not value.type), Value("date"))
    sides = [f"{v.text} {v.unit}".strip() for v in work.all(*_SIDES) if v.text]
    return Entity(
        record.iri,
        archive,
        names,
        creators=_distinct(f"{v.attribution} {v.text}" for v in work.all("creator") if v.text),
        date=date.text,
        begin=date.earliest,
        end=date.latest,
        type=work.text("work_type"),
        place=next(filter(None, map(work.text, _PLACES)), ""),
        material="; ".join(work.texts("material")),
        dimensions=work.text("measurements") or " x ".join(sides),
        identifiers=tuple(dict.fromkeys([*_accessions(work, archive), *_shared(record, work)])),
    )


def creator_entities(work: Work, archive: str) -> list[Entity]:
    """Converts a record's creators. Equal descriptions in one archive give the same entity."""
    entities = []
    for value in work.all("creator"):
        if value.text:
            said = Entity(
                "",
                archive,
                (value.text,),
                date=value.life,
                begin=value.born,
                end=value.died,
                place=value.nationality,
                identifiers=tuple(_of_iri(value.iri)),
            )
            # Named one by one, so that the IRI does not depend on the form of an entity.
            parts = (value.text, value.life, value.born, value.died, value.nationality, value.iri)
            digest = blake2b(encode(parts), digest_size=8).hexdigest()
            entities.append(replace(said, id=f"{iris.archive_iri(archive)}/creator/{digest}"))
    return entities


def concept_entity(node: Node, concept: Concept, equivalents: Iterable[str]) -> Entity:
    """Converts an agent's heading. Two records of one authority file never match."""
    identifiers = [each for iri in (concept.iri, *sorted(equivalents)) for each in _of_iri(iri)]
    if node.is_base and node.scheme:
        identifiers.append((node.scheme, concept.iri))
    said = [(s.predicate, text_of(s.object).value) for s in concept.statements if not s.subject]
    return Entity(
        concept.iri,
        node.archive or "",
        labels_of(concept),
        begin=next((text for predicate, text in said if _BIRTH(predicate)), ""),
        end=next((text for predicate, text in said if _DEATH(predicate)), ""),
        identifiers=tuple(dict.fromkeys(identifiers)),
    )


def labels_of(concept: Concept) -> tuple[str, ...]:
    """Returns a concept's labels as a synonym ring, the heading first."""
    labels = (*concept.labels, *concept.alt_labels, *concept.synonyms, *concept.hidden_labels)
    return _distinct(label.value for label in labels)


def depictions(record: Record, work: Work) -> set[tuple[str, str]]:
    """Returns each (image, work) pair that the record states."""
    if work.kind == "Image":
        return {(record.iri, value.iri) for value in work.all("image_of") if value.iri}
    return {(value.iri, record.iri) for value in work.all("has_image") if value.iri}


def _accessions(work: Work, archive: str) -> Iterator[Identifier]:
    """Yields accession numbers. One without a repository is taken for the archive's own."""
    repository = work.text("repository") or archive
    for value in work.all("repository", "accession_number"):
        if value.field == "repository":
            repository = value.text or repository
        elif value.text:
            yield repository, value.text


def _shared(record: Record, work: Work) -> Iterator[Identifier]:
    """Yields the identifiers that other archives may share, and not the record's local ids."""
    stated = [
        term_iri(value.vocabulary, value.text) or value.iri for value in work.all("identifier")
    ]
    for iri in (record.iri, *stated):
        if _address(iri).startswith(_ISSUERS):
            yield from _of_iri(iri)
    equated = [link.iri for link in record.links if link.relation in EQUATING]
    for iri in (*equated, *(v.iri for v in work.all("same_as", "exact_match"))):
        yield from _of_iri(iri)


def _of_iri(iri: str) -> Iterator[Identifier]:
    """Yields an IRI as an identifier. Only two of one known authority can conflict."""
    if address := _address(iri):
        issuer = next((each for each in _ISSUERS if address.startswith(each)), "")
        yield issuer or address, address.removeprefix(issuer)


def _address(iri: str) -> str:
    return re.sub(r"^https?://", "", address_iri(iri)).rstrip("/") if iri else ""


def _distinct(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(str.strip, texts)))
