"""Makes concepts from the rows of a sheet, or from the lines of a tag list."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from archipel.converters.reading import Options, Reading
from archipel.converters.tables.column_map import Values
from archipel.converters.tables.rows import Tally
from archipel.ontology.model import (
    Concept,
    Entry,
    Link,
    Native,
    Place,
    Problem,
    Relation,
    Severity,
    Statement,
    Text,
)
from archipel.ontology.namespaces import ARCHIPEL, RDF, SKOS
from archipel.ontology.terms import clean, fold, literal

MAX_DEPTH = 100

_is_iri = re.compile(
    r"(https?://[\w.-]+(:\d+)?/|urn:)([\w.~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{2})*(#[\w./-]*)?"
).fullmatch
_NOTES = {"note": "scopeNote", "definition": "definition", "notation": "notation"}
_LINKS = {
    "broader": Relation.BROADER,
    "broader_id": Relation.BROADER,
    "narrower": Relation.NARROWER,
    "related": Relation.RELATED,
    "exact_match": Relation.EXACT_MATCH,
}

Path = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Term:
    """One row or line. `fields["levels"]` holds labels from the top of the hierarchy down."""

    place: Place
    native: Native
    fields: Values
    rest: Sequence[tuple[str, str]] = ()

    def all(self, name: str) -> list[str]:
        return [clean(value) for value in self.fields.get(name, ()) if value.strip()]


@dataclass(slots=True)
class _Heading:
    label: str
    origin: Term
    """Its own first row or, if it has none, the first that names it as a level."""
    terms: list[Term] = field(default_factory=list)
    parents: dict[str, None] = field(default_factory=dict)
    has_id: bool = False


def concepts(terms: Iterable[Term | Problem], options: Options) -> Reading:
    """Yields the concepts of a sheet. All rows are read first, since one may cite a later one."""
    paths: list[tuple[Term, Path]] = []
    above: Path = ()
    for term in terms:
        if isinstance(term, Problem):
            yield term
            continue
        above = _levels(term, above)
        label = term.all("label")[:1]
        path = above if label == list(above[-1:]) else (*above, *label)
        if path and len(path) <= MAX_DEPTH:
            paths.append((term, path))
        else:
            cause = f"more than {MAX_DEPTH} levels deep" if path else "no label"
            yield Problem(term.place, "table-row", f"{cause}; skipped.", Severity.SKIPPED)
    tally = Tally()
    headings = _headings(paths, tally)
    for key, heading in headings.items():
        yield Entry(_concept(key, headings, options), heading.origin.place, heading.origin.native)
    yield from tally.problems()


def _levels(term: Term, above: Path) -> Path:
    """Returns a row's levels. Empty leading cells repeat the row above, as in an outline."""
    cells = [clean(cell) for cell in term.fields.get("levels", ())]
    first = next((at for at, cell in enumerate(cells) if cell), 0)
    return (*above[:first], *filter(None, cells))


def _headings(paths: list[tuple[Term, Path]], tally: Tally) -> dict[str, _Heading]:
    """Groups the rows by id, or else by label, or by whole path where a label has several."""
    stated = {path: term.all("id")[0] for term, path in paths if term.all("id")}
    ways: defaultdict[str, set[Path]] = defaultdict(set)
    for _, path in paths:
        for depth, label in enumerate(path, 1):
            ways[label].add(path[:depth])

    def key_of(path: Path) -> str:
        return stated.get(path) or (path[-1] if len(ways[path[-1]]) == 1 else " > ".join(path))

    headings: dict[str, _Heading] = {}
    for term, path in paths:
        keys = [key_of(path[:depth]) for depth in range(1, len(path))]
        keys.append(term.all("id")[0] if term.all("id") else key_of(path))
        for parent, key, label in zip(["", *keys], keys, path, strict=False):
            heading = headings.setdefault(key, _Heading(label, term))
            if parent:
                heading.parents[parent] = None
        if heading.terms and "levels" not in term.fields:
            message = "an earlier row has this id or, with none, this label; they are one concept."
            tally.add(term.place, "table-repeated", message)
        heading.terms.append(term)
        heading.origin = heading.terms[0]
        heading.has_id = heading.has_id or bool(term.all("id"))
    return headings


def _concept(key: str, headings: dict[str, _Heading], options: Options) -> Concept:
    heading = headings[key]

    def values(name: str) -> list[str]:
        return list(dict.fromkeys(value for term in heading.terms for value in term.all(name)))

    def iri_of(key: str) -> str:
        return key if _is_iri(key) else options.namespace.concept(key)

    language = options.language
    links = [Link(Relation.BROADER, iri_of(parent)) for parent in heading.parents]
    for name, relation in _LINKS.items():
        for target in values(name):
            # A dash fills a cell that has nothing to say, as for a top term's parent.
            if not target.strip("-–—") and target not in headings:
                continue
            # A column of numbers with gaps is often saved as decimals: 12.0 for the id 12.
            if target not in headings and target.removesuffix(".0") in headings:
                target = target.removesuffix(".0")
            # Databases mark a top term by making it its own parent.
            if not (heading.has_id and target == key):
                links.append(
                    link_to(relation, target, heading.label, language, name == "broader_id")
                )
    statements = [
        Statement(SKOS + predicate, literal(value, "" if name == "notation" else language))
        for name, predicate in _NOTES.items()
        for value in values(name)
    ]
    statements += _kept(dict.fromkeys(cell for term in heading.terms for cell in term.rest))
    others = dict.fromkeys(values("label") + values("synonym"))
    return Concept(
        iri_of(key),
        labels=(Text(heading.label, language),),
        alt_labels=tuple(Text(label, language) for label in others if label != heading.label),
        ids=(key,) if heading.has_id and not _is_iri(key) else (),
        links=tuple(dict.fromkeys(links)),
        statements=tuple(statements),
    )


def link_to(relation: Relation, target: str, own: str, language: str, by_id: bool = False) -> Link:
    """Returns the link to a concept given by IRI, id or label, from the concept labelled `own`."""
    if _is_iri(target):
        return Link(relation, target, authorised=relation != Relation.EXACT_MATCH)
    # As an id, a concept's own label would find that concept and not its namesake.
    as_id = "" if fold(target) == fold(own) and not by_id else target
    label = "" if by_id else target
    return Link(relation, "", as_id, label, language if label else "", authorised=True)


def _kept(cells: Iterable[tuple[str, str]]) -> Iterator[Statement]:
    for number, (column, value) in enumerate(cells, 1):
        node = f"_:b{number}"
        yield Statement(ARCHIPEL + "extension", node)
        yield Statement(ARCHIPEL + "elementName", literal(column), node)
        yield Statement(RDF + "value", literal(value), node)
