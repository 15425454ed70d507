"""Turns the items of formats other than RDF into statements, linked as a load would link them."""

from collections.abc import Iterator

from archipel.converters import triples
from archipel.converters.findings import Findings
from archipel.converters.linker import Linker, Note
from archipel.converters.mappings import as_entries
from archipel.converters.names import Index, names_of, node_of, successor_of
from archipel.converters.reading import Options
from archipel.ontology.graph import BASE, Kind
from archipel.ontology.iris import archive_iri
from archipel.ontology.model import Concept, Description, Item, Text, Withdrawal
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS
from archipel.ontology.terms import clean, language_of, value_of
from archipel.reasoning.validation.file_statements import Gathered
from archipel.reasoning.validation.rules.statements import Statements, grouped
from archipel.reasoning.validation.rules.vocabulary import HELD_BY, LABEL, Vocabulary


def link(gathered: Gathered, known: Statements, options: Options) -> None:
    """Adds the unlinked items to the statements. Their links may lead to `known` concepts."""
    findings = Findings(strict=False)
    owner = options.owner or BASE
    entries = findings.latest(findings.sift(iter(gathered.unlinked)))
    entries += as_entries(findings.mapped)
    index = Index()
    items = {item.iri: item for item in _cited(Vocabulary(known), owner)}
    items |= {e.item.iri: e.item for e in entries if not isinstance(e.item, Description)}
    for number, item in enumerate(items.values(), 1):
        index.add(node_of(item, number, owner), names_of(item))
        if successor := successor_of(item):
            index.successors[item.iri] = successor

    linker, statements = Linker(index), gathered.statements
    notes: list[tuple[int, Note]] = []
    for number, entry in enumerate(entries):
        item, subject = entry.item, f"<{entry.item.iri}>"
        node = node_of(item, 0, owner, f"{item.iri} {number}" * isinstance(item, Description))
        linked = linker.resolve(item, node, options.namespace)
        describe(statements, item, node.iri)
        statements.describe(subject, map(triples.subject_text, linked.terms))
        for cited, target in linked.targets:
            statements.add(subject, triples.LINK[cited.relation], f"<{target.iri}>")
            if target.kind == Kind.PLACEHOLDER:
                statements.describe(f"<{target.iri}>", triples.placeholder(target))
        # The checks themselves find what the linker's other notes say.
        notes += [(number, note) for note in linked.notes if note.code == "ambiguous"]
        gathered.places.setdefault(subject, entry.place)
    findings.add_notes(notes, lambda number: entries[number].place)
    gathered.problems += findings.problems


def describe(statements: Statements, item: Item, key: str) -> None:
    """Adds all that the item says, apart from its links. `key` names its blank nodes."""
    own = f"<{item.iri}>"
    statements.describe(own, triples.head(item))
    if item.statements:
        for subject, predicate, value in triples.statements(item, key, skolem=False):
            statements.add(subject or own, predicate, value)


def _cited(vocabulary: Vocabulary, owner: str) -> Iterator[Item]:
    """Yields the concepts among the statements, with the names by which the owner may cite them."""
    labels = {role: grouped(pairs) for role, pairs in vocabulary.labels.items()}
    plain = grouped(vocabulary.pairs(LABEL))
    ids = grouped(vocabulary.pairs(f"<{DCTERMS}identifier>"))
    former_ids = grouped(vocabulary.pairs(f"<{ARCHIPEL}formerIdentifier>"))
    kinds = grouped(vocabulary.pairs(f"<{ARCHIPEL}headingKind>"))
    holders, own = dict(vocabulary.pairs(HELD_BY)), f"<{archive_iri(owner)}>"

    def texts(table: dict[str, list[str]], term: str) -> tuple[Text, ...]:
        found = (each for each in table.get(term, ()) if each[0] == '"')
        return tuple(Text(clean(value_of(each)), language_of(each)) for each in found)

    def strings(table: dict[str, list[str]], term: str) -> tuple[str, ...]:
        return tuple(text.value for text in texts(table, term))

    for term in sorted(vocabulary.concepts | vocabulary.deprecated):
        iri, headings = term[1:-1], texts(labels["prefLabel"], term) or texts(plain, term)
        if term[0] != "<":
            continue
        if holders.get(term, own) != own:
            yield Concept(iri)
        elif term in vocabulary.deprecated:
            yield Withdrawal(iri, labels=headings, ids=strings(ids, term))
        else:
            yield Concept(
                iri,
                headings,
                alt_labels=texts(labels["altLabel"], term),
                hidden_labels=texts(labels["hiddenLabel"], term),
                ids=strings(ids, term),
                former_ids=strings(former_ids, term),
                kind=next(iter(strings(kinds, term)), ""),
            )
