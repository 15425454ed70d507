"""Turns one lido element into plain values."""

from collections.abc import Iterator

from msgspec.structs import replace

from archipel.converters.lido import tables
from archipel.converters.lido.markup import Texts, attribute, code, filled, find, is_alternative
from archipel.converters.vra.authorities import address_iri
from archipel.converters.vra.markup import key, own_text
from archipel.converters.work_fields import relation_field
from archipel.converters.works import Value, Work
from archipel.converters.xmlrecords import Element


def work_of(element: Element, record_id: str, prefix: str) -> Work:
    """Returns a lido element as a work. `prefix` turns a related work's local id into its own."""
    texts = Texts()
    values = [*_Record(element, texts, prefix).values(), *texts.rest(element)]
    types = (code(own_text(term)) for term in filled(element, tables.RECORD + "recordType/term"))
    kind = next((tables.KINDS[name] for name in types if name in tables.KINDS), "Work")
    return Work(record_id, tuple(dict.fromkeys(values)), kind)


class _Record:
    def __init__(self, element: Element, texts: Texts, prefix: str) -> None:
        self._element = element
        self._texts = texts
        self._prefix = prefix

    def values(self) -> Iterator[Value]:
        element, texts = self._element, self._texts
        for stated in filled(element, tables.RECORD + "recordID", "objectPublishedID"):
            yield Value("identifier", texts.take(stated))
        for title in filled(element, tables.IDENTIFICATION + "titleWrap/titleSet/appellationValue"):
            yield _title(texts, title)
        for event in find(element, "descriptiveMetadata/eventWrap/eventSet/event"):
            yield from self._event(event)
        for path, (field, kind) in tables.TEXTS.items():
            yield from (texts.value(field, text, kind) for text in filled(element, path))
        for path, (field, kind) in tables.NAMED.items():
            for named in find(element, path):
                yield _with_text(self._named(field, named, kind))
        for path, field in tables.ADDRESSES.items():
            yield from (Value(field, texts.take(link)) for link in filled(element, path))
        yield from self._subject_displays()
        for name, read in (
            ("repositoryWrap/repositorySet", self._repository),
            ("objectMeasurementsWrap/objectMeasurementsSet", self._measurements),
            ("objectMaterialsTechWrap/objectMaterialsTechSet", self._materials),
        ):
            for part in find(element, tables.IDENTIFICATION + name):
                yield from read(part)
        for related in find(element, tables.RELATIONS + "relatedWorksWrap/relatedWorkSet"):
            yield self._relation(related)

    def _named(self, field: str, element: Element, kind: str) -> Value:
        if kind == "name":
            kind = "corporateName" if _actor_type(element) == "corporate" else "personalName"
        # The local number of a person or place would find a concept that happens to share it.
        return self._texts.named(field, element, kind, local=not kind)

    def _subject_displays(self) -> Iterator[Value]:
        for subjects in find(self._element, tables.RELATIONS + "subjectWrap/subjectSet"):
            if not any(own_text(e) for part in find(subjects, "subject") for e in part.iter()):
                for display in filled(subjects, "displaySubject"):
                    yield self._texts.value("subject", display)

    def _type(self, element: Element, path: str) -> tuple[list[str], str]:
        """Returns the keys under which a type may be listed in `tables`, and its wording."""
        named = [self._texts.named("", stated) for stated in find(element, path)]
        terms = map(own_text, filled(element, f"{path}/term", f"{path}/Concept/prefLabel"))
        keys = [*(code(value.iri or value.id) for value in named), *map(key, terms)]
        return keys, next((value.text or value.iri or value.id for value in named), "")

    def _event(self, element: Element) -> Iterator[Value]:
        texts = self._texts
        keys, wording = self._type(element, "eventType")
        known = (tables.EVENTS[name] for name in keys if name in tables.EVENTS)
        event = next(known, tables.Event(wording or "other"))
        for actor in find(element, "eventActor"):
            yield from self._actor(actor, event)
        for date in find(element, "eventDate"):
            yield Value(
                "date",
                texts.first(date, "displayDate"),
                type=event.date,
                earliest=texts.first(date, "date/earliestDate"),
                latest=texts.first(date, "date/latestDate"),
            )
        kind = event.date if event.place == "location" else ""
        for holder in find(element, "eventPlace"):
            places = [texts.named(event.place, place, kind) for place in find(holder, "place")]
            place = places[0] if places else Value(event.place, type=kind)
            yield replace(place, text=place.text or texts.first(holder, "displayPlace"))
        for name in filled(element, "eventName/appellationValue"):
            yield replace(texts.value("event", name), type=event.date)
        if event.makes:
            for path, field in tables.MAKING.items():
                yield from (texts.named(field, term) for term in find(element, path))
            for materials in find(element, "eventMaterialsTech"):
                yield from self._materials(materials)

    def _actor(self, element: Element, event: tables.Event) -> Iterator[Value]:
        texts, field = self._texts, "creator" if event.makes else "contributor"
        agents = []
        for in_role in find(element, "actorInRole"):
            for actor in find(in_role, "actor"):
                agent = texts.named(field, actor, _actor_type(actor))
                if agent.text or agent.iri or agent.id:
                    agents.append(self._described(agent, actor, in_role, event))
        role = "" if event.makes else event.date
        yield from agents or [
            Value(field, texts.take(display), role=role)
            for display in filled(element, "displayActorInRole")[:1]
        ]

    def _described(
        self, agent: Value, actor: Element, in_role: Element, event: tables.Event
    ) -> Value:
        texts = self._texts

        def labels(holder: Element, path: str) -> str:
            terms = (texts.first(term, *tables.LABELS) for term in find(holder, path))
            return "; ".join(filter(None, terms))

        qualifiers = ("attributionQualifierActor", "attributionQualifierActor/term")
        return replace(
            agent,
            role=labels(in_role, "roleActor") or ("" if event.makes else event.date),
            attribution=texts.first(in_role, *qualifiers)
            or labels(in_role, "attributionQualifierActor"),
            extent=texts.first(in_role, "extentActor", "extentActor/term"),
            born=texts.first(actor, "vitalDatesActor/earliestDate"),
            died=texts.first(actor, "vitalDatesActor/latestDate"),
            nationality=labels(actor, "nationalityActor"),
        )

    def _materials(self, element: Element) -> Iterator[Value]:
        terms = []
        for term in find(element, "materialsTech/termMaterialsTech"):
            is_technique = code(attribute(term, "type")).startswith("techni")
            terms.append(self._texts.named("technique" if is_technique else "material", term))
        yield from terms
        if not any(term.text for term in terms):
            for display in filled(element, "displayMaterialsTech"):
                yield self._texts.value("material", display)

    def _repository(self, element: Element) -> Iterator[Value]:
        texts = self._texts
        former = "former_" if code(attribute(element, "type")) in tables.FORMER else ""
        field = former + "repository"
        bodies = [texts.named(field, body) for body in find(element, "repositoryName")]
        bodies = [body for body in bodies if body.text or body.iri]
        for place in find(element, "repositoryLocation"):
            # Where no body keeps the object, as with a building, the place is its site.
            yield texts.named("repository_location" if bodies else former + "site", place)
        yield from bodies or [Value(field, texts.first(element, "displayRepository"))]
        for number in filled(element, "workID"):
            yield Value(former + "accession_number", texts.take(number))

    def _measurements(self, element: Element) -> Iterator[Value]:
        texts = self._texts
        for display in filled(element, "displayObjectMeasurements"):
            yield Value("measurements", texts.take(display))
        for group in find(element, "objectMeasurements"):
            for measure in find(group, "measurementsSet"):
                if amount := texts.first(measure, "measurementValue"):
                    kind = self._word(measure, "measurementType")
                    yield Value(
                        tables.MEASURES.get(key(kind), "measurements"),
                        amount,
                        type="" if key(kind) in tables.MEASURES else kind,
                        unit=self._word(measure, "measurementUnit"),
                        extent=self._word(group, "extentMeasurements"),
                    )

    def _word(self, element: Element, name: str) -> str:
        """Returns an element's text or, as LIDO 1.1 allows, the label of its concept."""
        return self._texts.first(element, name, f"{name}/term", f"{name}/Concept/prefLabel")

    def _relation(self, element: Element) -> Value:
        texts = self._texts
        keys, wording = self._type(element, "relatedWorkRelType")
        field = next(filter(None, map(relation_field, keys)), "")
        label = texts.first(element, "relatedWork/displayObject", "relatedWork/object/objectNote")
        target = texts.first(
            element, "relatedWork/object/objectID", "relatedWork/object/objectWebResource"
        )
        value = Value(field or "is_related_to", label, type="" if field else wording)
        if not target or address_iri(target):
            return replace(value, iri=target)
        return replace(value, id=self._prefix + target.removeprefix(self._prefix))


def _title(texts: Texts, title: Element) -> Value:
    holder = title.getparent()
    assert holder is not None
    is_other = is_alternative(title) or is_alternative(holder)
    field = "alternative_title" if is_other else "title"
    return texts.value(field, title, attribute(holder, "type"))


def _actor_type(actor: Element) -> str:
    return tables.ACTOR_TYPES.get(code(attribute(actor, "type")), "")


def _with_text(value: Value) -> Value:
    """Gives a classification without a term its IRI or id as text, since only text is kept."""
    if value.field == "classification" and not value.text:
        return Value(value.field, value.iri or value.id, vocabulary=value.vocabulary)
    return value
