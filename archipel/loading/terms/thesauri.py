"""Presents the base vocabularies and an archive's own concepts to the term matcher."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from archipel.ontology.graph import BASE, EQUATING, Kind, Role, Step
from archipel.ontology.label_words import label_of
from archipel.ontology.model import Text
from archipel.ontology.namespaces import DC, DCTERMS, RDFS, SKOS
from archipel.ontology.terms import fold, value_of
from archipel.reasoning.terms.citations import id_spellings, iri_spellings, namespace_of
from archipel.reasoning.terms.keys import concept_keys
from archipel.reasoning.terms.thesaurus import Entry
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.label_keys import LabelKeys, Side
from archipel.store.labels import CURRENT, Use

_TITLES = tuple(
    f"<{iri}>" for iri in (DCTERMS + "title", DC + "title", SKOS + "prefLabel", RDFS + "label")
)


class BaseThesaurus:
    """All base vocabularies, through the index of label keys."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue

    def holders(self, keys: Collection[str]) -> dict[str, list[int]]:
        return LabelKeys(self._catalogue).holders(Side.BASE, keys)

    def cited(self, iris: Collection[str]) -> dict[str, list[int]]:
        """Finds a concept by its IRI, by its id, or by an IRI that the base equates it with."""
        catalogue = self._catalogue
        at = catalogue.nodes_at([spelt for iri in iris for spelt in iri_spellings(iri)])
        by_id = defaultdict(set)
        for key, role, _, node in catalogue.named(
            [fold(i) for iri in iris for i in id_spellings(iri)]
        ):
            if role in (Role.ID, Role.FORMER_ID) and node.kind == Kind.CONCEPT and node.is_base:
                by_id[key].add(node.id)
        equated = defaultdict(set)
        for outside, concept in catalogue.sql(
            f"SELECT target, source FROM edge CROSS JOIN node ON id = source WHERE target IN {EACH}"
            f" AND relation IN {EACH} AND edge.archive = ? AND +kind = ? AND +node.archive = ?",
            (many(node.id for node in at.values()), many(EQUATING), BASE, Kind.CONCEPT, BASE),
        ):
            equated[outside].add(concept)
        found = {}
        for iri in iris:
            nodes = [at[spelt] for spelt in iri_spellings(iri) if spelt in at]
            found[iri] = (
                [node.id for node in nodes if node.kind == Kind.CONCEPT and node.is_base][:1]
                or _only({node for spelt in id_spellings(iri) for node in by_id[fold(spelt)]})
                or _only({concept for node in nodes for concept in equated[node.id]})
            )
        return found

    def entries(self, ids: Collection[int]) -> dict[int, Entry]:
        return entries(self._catalogue, ids)

    def title(self, vocabulary: str) -> str:
        schemes = [node.id for node in self._catalogue.nodes_at([vocabulary]).values()]
        said = (row for row in self._catalogue.mentions(schemes) if row[1] in _TITLES)
        return min((value_of(text) for _, _, text, _ in said if text[0] == '"'), default="")


class OwnThesaurus:
    """One archive's own concepts, which its terms meet by equal labels only."""

    def __init__(self, catalogue: Catalogue, archive: str) -> None:
        self._catalogue = catalogue
        self._archive = archive

    def holders(self, keys: Collection[str]) -> dict[str, list[int]]:
        found = defaultdict(list)
        for key, node in self._catalogue.sql(
            "SELECT key, id FROM label_key CROSS JOIN node ON id = node"
            f" WHERE side = ? AND key IN {EACH} AND +kind = ? AND +archive = ? AND +own",
            (Side.LABEL, many(keys), Kind.CONCEPT, self._archive),
        ):
            found[key].append(node)
        return found

    def cited(self, iris: Collection[str]) -> dict[str, list[int]]:
        return {
            iri: [node.id]
            for iri, node in self._catalogue.nodes_at(iris).items()
            if (node.kind, node.archive) == (Kind.CONCEPT, self._archive) and node.own
        }

    def entries(self, ids: Collection[int]) -> dict[int, Entry]:
        return entries(self._catalogue, ids)

    def title(self, vocabulary: str) -> str:
        return ""


def entries(catalogue: Catalogue, ids: Collection[int]) -> dict[int, Entry]:
    """Returns those of the nodes that are concepts."""
    each = (many(ids),)
    labels: dict[int, tuple[list[Text], list[Text]]] = defaultdict(lambda: ([], []))
    query = f"SELECT node, use, label, language FROM label WHERE node IN {EACH}"
    for node, use, label, language in catalogue.sql(f"{query} AND use != {Use.NOTATION}", each):
        labels[node][use != Use.PREFERRED].append(Text(label, language))
    parents = defaultdict(set)
    for node, parent in catalogue.steps(ids, Step.BROADER):
        parents[node].add(parent)
    equals = defaultdict(list)
    for node, iri in catalogue.sql(
        f"SELECT source, iri FROM edge CROSS JOIN node ON id = target WHERE source IN {EACH}"
        f" AND +relation IN {EACH} AND +owner = source ORDER BY iri",
        (*each, many(EQUATING)),
    ):
        equals[node].append(iri)
    query = f"SELECT id, iri, heading_kind, scheme, {CURRENT} FROM node WHERE id IN {EACH}"
    return {
        node: Entry(
            node,
            iri,
            tuple(labels[node][0]),
            tuple(labels[node][1]),
            tuple(parents.get(node, ())),
            kind,
            # In an authority file, the scheme is only the library that supplied the record.
            scheme if scheme and not kind else namespace_of(iri),
            tuple(equals.get(node, ())),
            not current,
        )
        for node, iri, kind, scheme, current in catalogue.sql(
            f"{query} AND +kind = {Kind.CONCEPT}", each
        )
    }


def base_rows(
    catalogue: Catalogue, language: str, ids: Collection[int] | None = None
) -> Iterable[tuple[str, int, int]]:
    """Returns the index rows of these base concepts, or of all, for terms in one language."""
    chosen = "kind = ? AND archive = ?"
    values: list[object] = [Kind.CONCEPT, BASE]
    if ids is not None:
        chosen = f"+kind = ? AND +archive = ? AND id IN {EACH}"
        values.append(many(ids))
    rows = catalogue.sql(
        f"SELECT id, label.label FROM node CROSS JOIN label ON label.node = id WHERE {chosen}"
        f" AND +alphabet IN (?, '') AND use != {Use.NOTATION}",
        (*values, language),
    )
    side = int(Side.BASE)
    return [
        (key, side, node) for node, text in rows for key in concept_keys(label_of(text, language))
    ]


def _only(nodes: set[int]) -> list[int]:
    return list(nodes) if len(nodes) == 1 else []
