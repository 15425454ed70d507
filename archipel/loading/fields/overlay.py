"""Lays corrections over a contributed item, and works out whether each is still in force."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from archipel.converters.names import tail
from archipel.loading.fields import values
from archipel.ontology.corrections import Correction, Laid, Operation, Standing, Values
from archipel.ontology.model import (
    Concept,
    Item,
    Link,
    Place,
    Problem,
    Record,
    Relation,
    Text,
    Withdrawal,
)
from archipel.store.corrections import Overlay


def lay(contributed: Item | None, corrections: Sequence[Correction]) -> tuple[Item | None, Overlay]:
    """Returns the corrected item, and the overlay that records each correction's standing."""
    item, laid = contributed, list[Laid]()
    source = values.everything(contributed) if contributed else {}
    for index, correction in enumerate(corrections):
        iri, standing = correction.iri, Standing.DORMANT
        now = source.get(correction.field, ())
        if correction.operation == Operation.CREATE and not isinstance(item, Withdrawal):
            standing = Standing.ADOPTED if item else Standing.IN_FORCE
            item = item or _created(correction)
        elif correction.operation == Operation.CATALOGUE and not isinstance(item, Withdrawal):
            standing = Standing.ADOPTED if item else Standing.IN_FORCE
            item = item or Record(iri, correction.values[0].text, ids=(tail(iri),))
        elif correction.operation == Operation.UNLIST:
            standing = Standing.IN_FORCE if isinstance(item, Record) else Standing.ADOPTED
            if isinstance(item, Record):
                item = Withdrawal(iri, of_record=True, ids=item.ids[:1])
                laid = [replace(each, standing=Standing.DORMANT) for each in laid]
        elif correction.operation == Operation.RETIRE:
            if isinstance(item, Concept):
                item, standing = _retired(item, correction), Standing.IN_FORCE
            elif isinstance(item, Withdrawal):
                standing = Standing.ADOPTED
        elif isinstance(item, Concept | Record):
            wanted = corrected(item, correction)
            item = values.with_values(item, correction.field, wanted, correction.exact)
            standing = _standing(correction, contributed, corrections[index + 1 :])
        laid.append(Laid(correction, standing, now))
    return item, Overlay(contributed, tuple(laid))


def with_correction(corrections: Sequence[Correction], correction: Correction) -> list[Correction]:
    if correction.operation == Operation.WITHDRAW:
        return [each for each in corrections if each.number != correction.undoes]
    return [*corrections, correction]


def corrected(item: Concept | Record, correction: Correction) -> Values:
    """Returns the field's values once the correction is made."""
    now, given = values.values(item, correction.field), correction.values
    if correction.operation == Operation.REMOVE:
        return tuple(value for value in now if not values.among(value, given))
    if correction.operation == Operation.ADD:
        if correction.field == "label":
            # SKOS allows one in each language, and the source may have gained one meanwhile.
            now = tuple(v for v in now if all(v.language != new.language for new in given))
        return now + tuple(value for value in given if not values.among(value, now))
    others = [v for v in now if correction.language and v.language != correction.language]
    return (*given, *others)


def news(before: Overlay, after: Overlay, place: Place) -> Iterator[Problem]:
    """Yields a warning for each correction that the item's new source version affects."""
    for old, new in zip(before.laid, after.laid, strict=True):
        if old.standing == new.standing and values.alike(old.contributed, new.contributed):
            continue
        correction = new.correction
        name = f"correction {correction.number} ({correction})"
        if new.standing == Standing.ADOPTED:
            if old.standing != Standing.ADOPTED:
                message = f"the source has adopted {name}, which can now be withdrawn."
                yield Problem(place, "correction-adopted", message)
        elif new.standing == Standing.DORMANT:
            message = f"{correction.iri} is withdrawn; {name} applies again if it returns."
            yield Problem(place, "correction-dormant", message)
        elif new.standing != Standing.SUPERSEDED:
            was = correction.contributed if old.standing == Standing.DORMANT else old.contributed
            if not values.alike(was, new.contributed):
                message = f"the source changed {correction.field} from {values.listed(was)} to"
                message += f" {values.listed(new.contributed)}; {name} stays in force."
                yield Problem(place, "correction-source-changed", message)


def _standing(
    correction: Correction, contributed: Item | None, later: Sequence[Correction]
) -> Standing:
    if any(
        (each.operation, each.field) == (Operation.SET, correction.field)
        and each.language in ("", correction.language)
        for each in later
    ):
        return Standing.SUPERSEDED
    now = values.values(contributed, correction.field)
    if not isinstance(contributed, Concept | Record) or values.alike(now, correction.contributed):
        return Standing.IN_FORCE
    is_idle = values.alike(now, corrected(contributed, correction))
    return Standing.ADOPTED if is_idle else Standing.SOURCE_CHANGED


def _created(correction: Correction) -> Concept:
    label, *parents = correction.values
    return Concept(
        correction.iri,
        labels=(Text(label.text, label.language),),
        ids=(tail(correction.iri),),
        links=tuple(Link(Relation.BROADER, parent.iri) for parent in parents),
    )


def _retired(concept: Concept, correction: Correction) -> Withdrawal:
    links = tuple(Link(Relation.REPLACED_BY, successor.iri) for successor in correction.values)
    return Withdrawal(concept.iri, labels=concept.labels, ids=concept.ids, links=links)
