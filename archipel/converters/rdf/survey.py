"""Makes a first pass over the graph, to find the concepts and their inverse hierarchy links."""

import re
from collections import defaultdict
from sys import intern

from archipel.converters.rdf import vocabulary as v
from archipel.converters.rdf.graph import Graph, closure

_LABELS = frozenset({v.PREF_LABEL, v.XL_PREF_LABEL})
_SKOS_USE = _LABELS | {v.BROADER, v.NARROWER, v.IN_SCHEME}
_NOTED = frozenset(
    {v.TYPE, v.SUBCLASS_OF, v.BROADER, v.NARROWER, v.NARROWER_TRANSITIVE}
    | {v.IN_SCHEME, v.TOP_CONCEPT_OF, v.HELD_BY, *v.DOMAIN_AND_RANGE}
)
_DEPRECATION = re.compile(f'(?m)^{v.DEPRECATED} "(true|1)"')
_NO_TYPES: frozenset[str] = frozenset()


class Survey:
    def __init__(self, graph: Graph) -> None:
        self.size = 0
        self.concepts: set[str] = set()
        self.untyped: set[str] = set()
        """The subjects that only a label marks as concepts."""
        self.holders: dict[str, str] = {}
        self.schema_classes: set[str] = set()
        self.parents: dict[str, list[str]] = defaultdict(list)
        """For each child, the subjects that call it `skos:narrower`."""
        self.ancestors: dict[str, list[str]] = defaultdict(list)
        """The same for `skos:narrowerTransitive`."""
        self._has_broader: set[str] = set()
        self._superclasses: dict[str, list[str]] = defaultdict(list)
        self._subclasses: dict[str, list[str]] = defaultdict(list)
        self._typed: dict[frozenset[str], list[tuple[str, int]]] = defaultdict(list)
        self._structural: set[str] = set()
        self._schemes: set[str] = set()
        self._skos_classes: set[str] = set()
        self._retired: set[str] = set()
        for subject, file, body in graph.subjects():
            self.size += 1
            if subject[0] != "_":
                self._note(intern(subject), file, body)
        self.concept_types = closure({v.CONCEPT, v.LOCAL_CONCEPT}, self._subclasses)
        self.has_derived = any(types & v.DERIVED_TYPES for types in self._typed)
        self._decide()

    def has_broader(self, child: str) -> bool:
        return child in self._has_broader or child in self.parents

    def _note(self, subject: str, file: int, body: str) -> None:
        predicates = set()
        types = _NO_TYPES
        for line in body.split("\n"):
            predicate, _, term = line.partition(" ")
            predicates.add(predicate)
            if predicate not in _NOTED or term[0] != "<" or term[1] == "<":
                continue
            if predicate == v.TYPE:
                types |= {term}
            elif predicate == v.BROADER:
                self._has_broader.add(subject)
            elif predicate == v.NARROWER:
                self.parents[intern(term)].append(subject)
            elif predicate == v.NARROWER_TRANSITIVE:
                self.ancestors[intern(term)].append(subject)
            elif predicate == v.SUBCLASS_OF:
                if term not in v.VAGUE_TYPES:
                    self._has_broader.add(subject)
                    self._superclasses[subject].append(intern(term))
                    self._subclasses[intern(term)].append(subject)
            elif predicate == v.HELD_BY:
                self.holders[subject] = intern(term)
            elif predicate in v.DOMAIN_AND_RANGE:
                self._structural.add(term)
            else:
                self._schemes.add(term)
        # A publisher retires a concept by deprecating it and taking skos:Concept off it.
        if v.DEPRECATED in predicates and v.CONCEPT not in types and _DEPRECATION.search(body):
            self._retired.add(subject)
        types -= v.VAGUE_TYPES
        if not types:
            if not predicates.isdisjoint(_LABELS) and predicates.isdisjoint(v.GROUPING):
                self._typed[types].append((subject, file))
            elif v.SUBCLASS_OF in predicates and v.LABEL in predicates:
                self._typed[v.CLASSES].append((subject, file))
            else:
                return
            self.untyped.add(subject)
            return
        self._typed[types].append((subject, file))
        if not types.isdisjoint(v.CLASSES) and not predicates.isdisjoint(_SKOS_USE):
            self._skos_classes.add(subject)

    def _decide(self) -> None:
        skos_files: set[int] = set()
        classes: list[tuple[str, int]] = []
        for types, subjects in self._typed.items():
            self._structural |= types
            if v.WITHDRAWN in types:
                continue
            if not types.isdisjoint(self.concept_types):
                self.concepts.update(s for s, _ in subjects if s not in self._retired)
                skos_files.update(file for _, file in subjects)
            elif not types:
                self.concepts.update(s for s, _ in subjects if s not in self._schemes)
            elif not types.isdisjoint(v.CLASSES):
                classes += subjects
        self._typed.clear()

        # Below the classes of SKOS, RDFS and OWL lie kinds of concepts, not concepts.
        standard = {name for name in self._subclasses if name.startswith(v.SCHEMA_NAMESPACES)}
        meta = {name for name in standard if "oboInOwl#" not in name and "Deprecated" not in name}
        self.schema_classes = closure(meta, self._subclasses) - self.concepts
        structural = closure(self._structural, self._superclasses)
        for name, file in classes:
            alone = name not in self._superclasses and name not in self._subclasses
            beside_skos = file in skos_files and name not in self._skos_classes
            if name.startswith(v.SCHEMA_NAMESPACES) or (
                beside_skos and (alone or name in structural)
            ):
                self.schema_classes.add(name)
            elif name not in self.schema_classes:
                self.concepts.add(name)
