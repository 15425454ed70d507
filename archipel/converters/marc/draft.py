"""Builds a concept while its record is read, for both MARC 21 and UNIMARC authorities."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import lru_cache

from archipel.converters.flaws import UnusableRecordError
from archipel.converters.marc.fields import Field
from archipel.converters.marc.headings import plain
from archipel.converters.marc.identifiers import Target
from archipel.converters.reading import Options
from archipel.ontology.model import Concept, Link, Relation, Statement, Text, Withdrawal
from archipel.ontology.namespaces import DCTERMS, RDF, SKOS, XSD
from archipel.ontology.terms import iri, literal

CREATED, MODIFIED = DCTERMS + "created", DCTERMS + "modified"
NOTE = SKOS + "note"


class Draft:
    """A concept being read. `agency` numbered the record; `vocabulary` is its thesaurus's code."""

    def __init__(self, record_id: str, options: Options) -> None:
        self.options = options
        self.language = options.language
        self.iri = self.scheme = self.kind = self.agency = self.vocabulary = ""
        self.is_gnd = self.is_withdrawn = False
        self.ids = [record_id]
        self.former_ids: list[str] = []
        self.labels: dict[str, Text] = {}
        self.variants: list[Text] = []
        self.hidden: list[Text] = []
        self.links: list[Link] = []
        self.successors: list[Link] = []
        self.statements: list[Statement] = []

    def prefer(self, text: str, language: str) -> None:
        """Adds a preferred label, or an alternative one if the language has its preferred one."""
        if text and language in self.labels:
            self.variants.append(Text(text, language))
        elif text:
            self.labels[language] = Text(text, language)

    def say(self, predicate: str, text: str, language: str = "") -> None:
        if text:
            self.statements.append(Statement(predicate, literal(text, language)))

    def dated(self, predicate: str, digits: str) -> None:
        self.statements += _date_statements(predicate, digits)

    def cite(self, relation: Relation, target: Target, label: str, kind: str = "") -> None:
        if label or any(target):
            link = Link(relation, target.iri, target.id, label, self.language, kind, True)
            (self.successors if relation == Relation.REPLACED_BY else self.links).append(link)

    def match(self, relation: Relation, target: Target) -> None:
        """Adds a link to another vocabulary, without a label that might find a namesake here."""
        if target.iri and target.iri != self.iri:
            self.links.append(Link(relation, target.iri, target.id))

    def item(self, heading_tags: str) -> Concept | Withdrawal:
        at = self.iri or self.options.namespace.concept(self.ids[0])
        labels = tuple(self.labels.values())
        ids = tuple(dict.fromkeys(filter(None, self.ids)))
        if self.is_withdrawn:
            return Withdrawal(at, False, labels, ids, self._redirect(), tuple(self.statements))
        if not labels:
            raise UnusableRecordError("no-heading", f"no heading in field {heading_tags}")
        scheme = self._scheme()
        taken = set(labels)
        return Concept(
            iri=at,
            labels=labels,
            alt_labels=_new_labels(self.variants, taken) if self.variants else (),
            hidden_labels=_new_labels(self.hidden, taken) if self.hidden else (),
            ids=ids,
            former_ids=tuple([old for old in dict.fromkeys(self.former_ids) if old not in ids]),
            kind=self.kind,
            scheme=scheme,
            links=tuple(self.links),
            statements=(*self.statements, *_scheme_statements(scheme)),
        )

    def _redirect(self) -> tuple[Link, ...]:
        """Returns the link to a sole successor. Several become statements, and redirect nothing."""
        successors = tuple(dict.fromkeys(self.successors))
        if len(successors) == 1:
            return successors
        for link in successors:
            term = iri(link.iri) if link.iri else literal(link.label or link.id)
            self.statements.append(Statement(DCTERMS + "isReplacedBy", term))
        return ()

    def _scheme(self) -> str:
        if self.scheme:
            return self.scheme
        start = self.iri[: max(self.iri.rfind("/"), self.iri.rfind("#")) + 1]
        if start.count("/") > 2:
            return start
        return self.options.namespace.scheme(self.vocabulary) if self.vocabulary else ""


Rule = Callable[[Draft, Field], None]


def note(predicate: str, codes: str) -> Rule:
    def add(draft: Draft, field: Field) -> None:
        draft.say(predicate, plain(field.joined(codes)), draft.language)

    return add


def notation(draft: Draft, field: Field) -> None:
    for text in field.all("a"):
        draft.say(SKOS + "notation", text)


def modified(draft: Draft, field: Field) -> None:
    draft.dated(MODIFIED, field.text.strip()[:8])


def _new_labels(labels: list[Text], taken: set[Text]) -> tuple[Text, ...]:
    """Returns the labels that are not `taken`, since SKOS allows a text in one role only."""
    new = tuple(label for label in dict.fromkeys(labels) if label.value and label not in taken)
    taken.update(new)
    return new


@lru_cache(maxsize=1 << 14)
def _date_statements(predicate: str, digits: str) -> tuple[Statement, ...]:
    """Returns a date's statement, or none for the blanks, zeros and fills of an unknown day."""
    with suppress(ValueError):
        day = date.fromisoformat(digits).isoformat()
        return (Statement(predicate, literal(day, datatype=XSD + "date")),)
    return ()


@lru_cache(maxsize=256)
def _scheme_statements(scheme: str) -> tuple[Statement, ...]:
    return (Statement(RDF + "type", iri(SKOS + "ConceptScheme"), iri(scheme)),) if scheme else ()
