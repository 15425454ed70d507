"""Turns what an editor typed into a correction, or raises an error that says why it cannot."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from difflib import get_close_matches
from itertools import count

from msgspec.structs import replace

from archipel.converters.vra.authorities import address_iri
from archipel.converters.work_fields import FIELDS, Shape
from archipel.editing.typed import typed_language, typed_text
from archipel.errors import NotFoundError, UsageError
from archipel.loading.fields import values as fields
from archipel.loading.fields.overlay import lay
from archipel.loading.fields.record_edits import DETAILS
from archipel.ontology.corrections import Correction, Operation, Value, Values
from archipel.ontology.graph import BASE, Kind, Node, Step
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Concept, Record
from archipel.ontology.terms import fold
from archipel.queries.lookup import concepts_named
from archipel.reasoning.refinement import describe
from archipel.store.catalogue import Catalogue
from archipel.store.corrections import Overlays

is_address = re.compile(r"(https?://|urn:)\S+").fullmatch


class CorrectionDrafts:
    """Drafts corrections for one archive. `waiting` are stored, and not yet in the catalogue."""

    def __init__(self, catalogue: Catalogue, archive: str, waiting: Sequence[Correction]) -> None:
        self._catalogue = catalogue
        self._archive = archive
        self._waiting = waiting

    def change(
        self,
        node: Node,
        operation: Operation,
        field: str,
        texts: Sequence[str],
        language: str,
        details: Mapping[str, str],
    ) -> Correction:
        overlay = Overlays(self._catalogue).of(node.iri)
        waiting = [each for each in self._waiting if each.iri == node.iri]
        undone = {each.undoes for each in waiting}
        earlier = [c for c in (*overlay.corrections, *waiting) if not c.undoes]
        earlier = [each for each in earlier if each.number not in undone]
        item = lay(overlay.contributed, earlier)[0]
        if not isinstance(item, Concept | Record):
            raise UsageError(f"{describe(node)} is withdrawn, so it cannot be corrected.")
        field, language = field_of(item, field), typed_language(language)
        now = fields.values(item, field)
        texts = [text for each in texts if (text := typed_text(each, "value"))]
        if not texts and operation != Operation.SET:
            raise UsageError(f"Give the value to {operation}.")
        before = self._parents(node) if field == "broader" else now
        if operation == Operation.REMOVE and len(before) > len(now):
            # Some parents name the concept as narrower, and it does not name them.
            gone = [v for text in texts for v in self._held(node, field, before, text, "")]
            operation, given = Operation.SET, tuple(v for v in before if v not in gone)
        elif operation == Operation.REMOVE:
            given = tuple(v for text in texts for v in self._held(node, field, now, text, language))
        else:
            tag = language or _usual_language(item, field, operation)
            said = _details(item, field, details)
            given = tuple(dict.fromkeys(self._value(field, text, tag, said) for text in texts))
        if field == "label" and operation != Operation.REMOVE:
            _check_one_a_language([*given, *(now if operation == Operation.ADD else ())])
        contributed = fields.values(overlay.contributed, field)
        correction = Correction(
            self._archive, node.iri, operation, field, given, language, contributed, before
        )
        after = lay(overlay.contributed, [*earlier, correction])[0]
        if fields.values(after, field) == now and len(before) <= len(now):
            listed = fields.listed(fields.labelled(self._catalogue, now))
            raise UsageError(f"That changes nothing: {field} is {listed}.")
        if field in ("title", "label") and not fields.values(after, field):
            raise UsageError(f"That would leave no {field}. Set another one instead.")
        return correction

    def relabelling(
        self, node: Node, label: str, language: str, keep: bool
    ) -> Iterator[Correction]:
        """Yields the corrections that relabel a concept, lazily, as each builds on the last."""
        setting = self.change(node, Operation.SET, "label", [label], language, {})
        [new] = setting.values
        others = fields.values(self._catalogue.items([node.id])[node.id], "alternative_label")
        for old in setting.before:
            if keep and old.language == new.language and old not in others:
                yield self.change(
                    node, Operation.ADD, "alternative_label", [old.text], old.language, {}
                )
        yield setting
        if new in others:
            yield self.change(
                node, Operation.REMOVE, "alternative_label", [new.text], new.language, {}
            )

    def creation(self, label: str, broader: Sequence[str], language: str, id: str) -> Correction:
        label, id = typed_text(label, "label", 1000), typed_text(id, "id", 200)
        if not label:
            raise UsageError("A concept needs a label.")
        if not broader:
            raise UsageError("A local concept needs a broader concept.")
        namespace = Namespace.of(None, self._archive)
        if id and (not id.strip(".") or not self._is_free(namespace.concept(id))):
            raise UsageError(f'The id "{id}" is taken. Choose another, or give none.')
        # A source's ids are unlikely to begin so, and a later export then does not take it over.
        stem = "made-" + ("-".join(re.findall(r"\w+", fold(label)))[:60] or "concept")
        ids = [id] if id else (stem if n == 1 else f"{stem}-{n}" for n in count(1))
        iri = next(filter(self._is_free, map(namespace.concept, ids)))
        values = (Value(label, typed_language(language)), *map(self.concept, broader))
        return Correction(self._archive, iri, Operation.CREATE, values=values)

    def retirement(self, node: Node, successor: str) -> Correction:
        if node.kind != Kind.CONCEPT:
            why = "is already withdrawn" if node.kind == Kind.WITHDRAWN else "is no concept"
            raise UsageError(f"{describe(node)} {why}.")
        values = (self.concept(successor),) if successor else ()
        if any(value.iri == node.iri for value in values):
            raise UsageError("A concept cannot be its own successor.")
        return Correction(self._archive, node.iri, Operation.RETIRE, values=values)

    def concept(self, name: str) -> Value:
        """Returns the concept that a name means. Another archive's is found only by its IRI."""
        named = concepts_named(self._catalogue, name)
        found = [n for n in named if n.kind in (Kind.CONCEPT, Kind.PLACEHOLDER)]
        found = (
            [node for node in found if node.archive == self._archive]
            or [node for node in found if node.archive in (BASE, None)]
            or [node for node in found if is_address(name.strip("<> "))]
        )
        if not found:
            raise NotFoundError(
                f'"{name}" is no concept of the base vocabulary or of {self._archive}.'
            )
        if len(found) > 1:
            iris = ", ".join(node.iri for node in found[:5])
            raise UsageError(f'"{name}" could be {iris}. Name it by its IRI.')
        return Value(found[0].label, iri=found[0].iri)

    def _parents(self, node: Node) -> Values:
        ids = [parent for _, parent in self._catalogue.steps([node.id], Step.BROADER)]
        return tuple(Value(n.label, iri=n.iri) for n in self._catalogue.nodes(ids).values())

    def _is_free(self, iri: str) -> bool:
        return not self._catalogue.nodes_at([iri])

    def _value(
        self, field: str, text: str, language: str, details: tuple[tuple[str, str], ...]
    ) -> Value:
        if field == "subject":
            with suppress(NotFoundError):
                return self.concept(text)
        elif field in fields.NAMING_CONCEPTS:
            return self.concept(text)
        shape = FIELDS[field].shape if field in FIELDS else Shape.TEXT
        points = shape in (Shape.SUBJECT, Shape.RELATION, Shape.TERM, Shape.AGENT)
        if points and is_address(text) and (iri := address_iri(text)):
            return Value(iri=iri, details=details)
        if shape is Shape.DATE:
            said = range_of(text) | dict(details)
            details = tuple((name, said[name]) for name in DETAILS if name in said)
        return Value(text, language, details=details)

    def _held(self, node: Node, field: str, now: Values, text: str, language: str) -> Values:
        """Returns the item's values that the text means, spelled as the item has them."""
        shown = fields.labelled(self._catalogue, now)
        meant = self._targets(text) if field in fields.NAMING_CONCEPTS else set()
        found = tuple(
            replace(value, text=seen.text)
            for value, seen in zip(now, shown, strict=True)
            if (text in (seen.text, seen.iri, seen.id) and language in ("", seen.language))
            or (meant and meant & self._targets(value.iri or value.id or value.text))
        )
        if not found:
            raise UsageError(
                f'{describe(node)} has no {field} "{text}". It has {fields.listed(shown)}.'
            )
        return found

    def _targets(self, name: str) -> set[str]:
        try:
            return {node.iri for node in concepts_named(self._catalogue, name)}
        except NotFoundError:
            return set()


def field_of(item: Concept | Record, name: str) -> str:
    known = fields.OF_RECORDS if isinstance(item, Record) else fields.OF_CONCEPTS
    field = re.sub("[ -]", "_", typed_text(name, "field", 100).lower())
    if field not in known:
        close = get_close_matches(field, known)
        hint = f"Did you mean {', '.join(close)}?" if close else f"It has: {', '.join(known)}."
        raise UsageError(f'A {type(item).__name__.lower()} has no field "{name}". {hint}')
    return field


def _usual_language(item: Concept | Record, field: str, operation: Operation) -> str:
    """Returns the language that the field has so far, for a value that was given none."""
    if field in fields.NAMING_CONCEPTS:
        return ""
    tags = {value.language for value in fields.values(item, field)}
    if isinstance(item, Concept):
        tags = tags or {label.language for label in item.labels}
    if len(tags) > 1 and isinstance(item, Concept):
        listed = ", ".join(sorted(tag or "none" for tag in tags))
        raise UsageError(f"The concept has several languages ({listed}). Say which to {operation}.")
    return tags.pop() if len(tags) == 1 else ""


def _details(
    item: Concept | Record, field: str, details: Mapping[str, str]
) -> tuple[tuple[str, str], ...]:
    if details and (isinstance(item, Concept) or field == "subject"):
        raise UsageError(f"A value of {field} takes no details.")
    if unknown := details.keys() - DETAILS:
        raise UsageError(f'"{min(unknown)}" is no detail. Choose from: {", ".join(DETAILS)}.')
    return tuple((name, typed_text(details[name], name)) for name in DETAILS if details.get(name))


def range_of(date: str) -> dict[str, str]:
    from archipel.converters.standardising import read_date

    years = read_date(date)
    ends = {"earliest": years.earliest, "latest": years.latest} if years else {}
    return {end: str(year) for end, year in ends.items() if year}


def _check_one_a_language(labels: Sequence[Value]) -> None:
    if len({label.language for label in labels}) < len(labels):
        raise UsageError(
            "A concept has one label in each language. Set it, or add an alternative_label."
        )
