"""Reads statements as SKOS: which resources are concepts, and how they are labelled and linked."""

from functools import cached_property

from archipel.ontology.namespaces import ARCHIPEL, OWL, RDF, RDFS, SKOS, SKOSXL, VRA, XSD
from archipel.reasoning.closure import reachable
from archipel.reasoning.validation.rules.statements import (
    TYPE,
    Pair,
    Statements,
    flipped,
    grouped,
    objects,
    skos,
    subjects,
)

LABEL = f"<{RDFS}label>"
LITERAL_FORM = f"<{SKOSXL}literalForm>"
SUBCLASS_OF = f"<{RDFS}subClassOf>"
HELD_BY = f"<{ARCHIPEL}heldBy>"
ROLES = ("prefLabel", "altLabel", "hiddenLabel")
SEMANTIC = ("broader", "narrower", "related", "broaderTransitive", "narrowerTransitive")
MAPPINGS = ("exactMatch", "closeMatch", "broadMatch", "narrowMatch", "relatedMatch")
RECORD_CLASSES = tuple(f"<{VRA}{kind}>" for kind in ("Work", "Image", "Collection"))

_STANDARD = tuple(f"<{namespace}" for namespace in (RDF, RDFS, OWL, XSD, SKOS, SKOSXL))
_VAGUE_TYPES = (f"<{OWL}Thing>", f"<{OWL}NamedIndividual>", f"<{RDFS}Resource>")


class Vocabulary:
    """A SKOS view of statements. It infers only from the data's subclasses and subproperties."""

    def __init__(self, statements: Statements) -> None:
        self.statements = statements
        self._subproperties = self._narrowing(f"<{RDFS}subPropertyOf>")
        self._subclasses = self._narrowing(SUBCLASS_OF)
        self._instances: dict[str, list[str]] = {}
        for subject, kind in statements.pairs(TYPE):
            self._instances.setdefault(kind, []).append(subject)
        self._links: dict[str, list[Pair]] = {}

        self.tops = self.links("topConceptOf") + flipped(self.links("hasTopConcept"))
        """The top concepts, each as (concept, scheme)."""
        self.schemes = self.instances(skos("ConceptScheme")).union(
            objects(self.tops), objects(self.links("inScheme"))
        )
        self.collections = self.instances(skos("Collection"), skos("OrderedCollection")).union(
            subjects(self.links("member") + self.links("memberList"))
        )
        self.placeholders = self.instances(f"<{ARCHIPEL}Placeholder>")
        self.deprecated = {
            subject
            for subject, value in statements.pairs(f"<{OWL}deprecated>")
            if value.lower().startswith(('"true"', '"1"'))
        }
        concepts = self._stated_concepts() or self._adopt_classes()
        self.concepts = concepts - self.placeholders - self.deprecated
        """The concepts that are defined here, and are neither placeholders nor deprecated."""

    def pairs(self, predicate: str) -> list[Pair]:
        """Returns the pairs that are stated with the predicate or a subproperty."""
        if predicate not in self._subproperties:
            return self.statements.pairs(predicate)
        family = reachable([predicate], self._subproperties)
        return [pair for each in family for pair in self.statements.pairs(each)]

    def links(self, name: str) -> list[Pair]:
        """Returns the pairs of resources that a SKOS property joins."""
        if name not in self._links:
            self._links[name] = [pair for pair in self.pairs(skos(name)) if pair[1][0] != '"']
        return self._links[name]

    def upward(self, up: str, down: str) -> list[Pair]:
        """Returns each (lower, upper) that a property or its inverse states."""
        return self.links(up) + flipped(self.links(down))

    def instances(self, *classes: str) -> set[str]:
        family = reachable(classes, self._subclasses)
        return set().union(*(self._instances.get(kind, ()) for kind in family))

    @cached_property
    def described(self) -> set[str]:
        return self.statements.subjects() - self.placeholders

    @cached_property
    def parents(self) -> dict[str, list[str]]:
        return grouped(self.upward("broader", "narrower"))

    @cached_property
    def schemes_of(self) -> dict[str, list[str]]:
        return grouped(self.links("inScheme") + self.tops)

    @cached_property
    def labels(self) -> dict[str, list[Pair]]:
        """The literals in each role, with those that SKOS-XL labels stand for."""
        forms = grouped(self.pairs(LITERAL_FORM))
        labels = {}
        for role in ROLES:
            extended = self.pairs(f"<{SKOSXL}{role}>")
            pairs = [(each, form) for each, label in extended for form in forms.get(label, ())]
            labels[role] = [pair for pair in self.pairs(skos(role)) + pairs if pair[1][0] == '"']
        return labels

    @cached_property
    def equivalents(self) -> dict[str, str]:
        """For each end of an exact match, one member that stands for all of its equivalents."""
        matches = self.links("exactMatch")
        neighbours = grouped(matches + flipped(matches))
        leaders: dict[str, str] = {}
        for concept in neighbours:
            if concept not in leaders:
                leaders |= dict.fromkeys(reachable([concept], neighbours), concept)
        return leaders

    def label_resources(self) -> set[str]:
        """Returns all that is typed or used as a SKOS-XL label."""
        used = (objects(self.pairs(f"<{SKOSXL}{role}>")) for role in ROLES)
        return self.instances(f"<{SKOSXL}Label>").union(subjects(self.pairs(LITERAL_FORM)), *used)

    def name(self, term: str) -> str:
        """Returns a resource's label and IRI, worded for a message."""
        label = self._names.get(term)
        if term[0] == "_":
            term = "(a blank node)"
        return f"{label[: label.rindex(chr(34)) + 1]} {term}" if label else term

    @cached_property
    def _names(self) -> dict[str, str]:
        plain = [pair for pair in self.statements.pairs(LABEL) if pair[1][0] == '"']
        return dict(reversed(self.labels["prefLabel"] + plain))

    def _narrowing(self, predicate: str) -> dict[str, list[str]]:
        # A file may carry a copy of the SKOS schema, by which every mapping is also a broader.
        pairs = self.statements.pairs(predicate)
        return grouped((upper, lower) for lower, upper in pairs if not lower.startswith(_STANDARD))

    def _stated_concepts(self) -> set[str]:
        typed = [each for kind, each in self._instances.items() if kind not in _VAGUE_TYPES]
        labelled = self.pairs(skos("prefLabel")) + self.pairs(f"<{SKOSXL}prefLabel>")
        implied = set(subjects(labelled)).difference(*typed)
        implied.update(*(subjects(self.links(name)) for name in (*SEMANTIC, "topConceptOf")))
        return self.instances(skos("Concept")) | (implied - self.schemes - self.collections)

    def _adopt_classes(self) -> set[str]:
        """Takes OWL and RDFS classes as the concepts, as a load does where there is no SKOS."""

        def is_own(term: str) -> bool:
            return term[0] == "<" and not term.startswith(_STANDARD)

        stated = self.statements.pairs(SUBCLASS_OF)
        self._links["broader"] = [pair for pair in stated if all(map(is_own, pair))]
        return set(filter(is_own, self.instances(f"<{OWL}Class>", f"<{RDFS}Class>")))
