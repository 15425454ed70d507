"""Reads the VRA elements with a structure of their own: agents, dates, locations and the like."""

from archipel.converters.vra import tables
from archipel.converters.vra.draft import RECORD, Draft, has_content, outside_iri
from archipel.converters.vra.markup import attributes, children, key, own_text, whole_text
from archipel.converters.xmlrecords import Element
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, RDF, VRA
from archipel.ontology.terms import iri, literal


def parts(element: Element, name: str) -> list[Element]:
    return [child for child in children(element, name) if has_content(child)]


def type_of(element: Element) -> str:
    return key(attributes(element).get("type", ""))


def agent(draft: Draft, element: Element, subject: str = RECORD, link: str = "creator") -> None:
    names = parts(element, "name")
    stated = attributes(element)
    for name in names[:1]:
        stated |= attributes(name)
    is_body = key(stated.get("type", "")) == "corporate"
    if names or not len(element):
        who = draft.term(subject, VRA + link, (names or [element])[0], ("Agent",), stated)
    else:
        who = draft.node(subject, VRA + link, ("Agent",), outside_iri(stated))
        draft.add(who, VRA + "name", draft.literal(element, own=True))
    for name in names[1:]:
        other = outside_iri(attributes(name))
        if other and iri(other) != who:
            draft.field(subject, name, tables.Field(VRA + link, tables.Form.TERM, ("Agent",)))
        else:
            draft.add(who, VRA + "name", draft.literal(name))
    for culture in parts(element, "culture"):
        draft.field(who, culture, tables.CULTURE)

    spans = []
    for dates in parts(element, "dates"):
        is_life = type_of(dates) == "life" and not is_body
        is_plain = is_life and not own_text(dates)
        for limit, (_, _, life_date) in tables.DATE_LIMITS.items():
            for date in _limit_dates(dates, limit) if is_life else ():
                draft.say(who, life_date, draft.own_text(date))
                is_plain = is_plain and not _precision(date)
        if not is_plain:
            spans.append(dates)

    said = [(kind, part) for kind in tables.AGENT_PARTS for part in parts(element, kind)]
    if said or spans or not stated.keys().isdisjoint(tables.ATTRIBUTES):
        node = draft.qualification(subject, VRA + link, who)
        draft.attributes(node, stated)
        for kind, part in said:
            text = draft.text(part) or attributes(part).get("refid", "")
            draft.say(node, tables.AGENT_PARTS[kind], text)
            if kind == "role" and subject == RECORD and key(text) in tables.ROLES:
                draft.add(RECORD, tables.ROLES[key(text)], who)
        for dates in spans:
            _event(draft, node, ARCHIPEL + "agentDates", dates)


def date(draft: Draft, element: Element) -> None:
    _event(draft, RECORD, tables.DATES.get(type_of(element), tables.OTHER_DATE), element)


def _event(draft: Draft, subject: str, predicate: str, element: Element) -> None:
    event = draft.node(subject, predicate, ("Event",))
    stated = attributes(element)
    draft.say(event, VRA + "name", stated.pop("type", "").capitalize())
    draft.attributes(event, stated)
    draft.say(event, DCTERMS + "date", draft.own_text(element))
    for limit, (when, precision, _) in tables.DATE_LIMITS.items():
        for date in _limit_dates(element, limit):
            draft.say(event, when, draft.own_text(date))
            draft.say(event, precision, _precision(date))
    draft.extensions(event, element)


def _limit_dates(element: Element, limit: str) -> list[Element]:
    """Returns the elements that hold a start or end date, also inside an extension's `date`."""
    holders = [date for end in children(element, limit) for date in [end, *children(end, "date")]]
    return [holder for holder in holders if own_text(holder)]


def _precision(date: Element) -> str:
    stated = attributes(date)
    return stated.get("type") or ("circa" if key(stated.get("circa", "")) in ("true", "1") else "")


def description(draft: Draft, element: Element) -> None:
    """Reads a description: plain text or, in a common extension, a `text` with its `author`."""
    texts = parts(element, "text")
    authors = parts(element, "author")
    if not texts and not authors:
        draft.field(RECORD, element, tables.DESCRIPTION)
        return
    for text in texts or [element]:
        value = draft.literal(text, own=text is element)
        draft.add(RECORD, VRA + "description", value)
        stated = attributes(element) | attributes(text)
        if value and authors:
            node = draft.qualification(RECORD, VRA + "description", value)
            draft.attributes(node, stated)
            for author in authors:
                agent(draft, author, node, "author")
        else:
            draft.qualify(RECORD, VRA + "description", value, stated)


def location(draft: Draft, element: Element, display: str = "", notes: str = "") -> None:
    """Reads a location. `display` and `notes` are those of a set that holds it alone."""
    kind = type_of(element)
    classes = ("Place", *tables.LOCATION_CLASSES.get(kind, ()))
    place = draft.node(RECORD, tables.LOCATIONS.get(kind, tables.OTHER_LOCATION), classes)
    draft.attributes(place, attributes(element))
    names = parts(element, "name")
    own = draft.literal(element, own=True)
    draft.add(place, VRA + "name", own or display)
    if not (own or display):
        draft.say(place, VRA + "name", ", ".join(filter(None, map(whole_text, names))))
    draft.add(place, VRA + "description", notes)
    for name in names:
        stated = attributes(name)
        extent = stated.pop("extent", "")
        classes = tables.PLACE_CLASSES.get(key(extent), ())
        named = draft.term(place, VRA + "containedIn", name, classes, stated)
        draft.say(named, ARCHIPEL + "placeType", extent)
        draft.qualify(place, VRA + "containedIn", named, stated)
    for refid in parts(element, "refid"):
        draft.field(place, refid, tables.IDENTIFIER)
    draft.extensions(place, element)


def measurements(draft: Draft, element: Element) -> None:
    stated = attributes(element)
    kind, value = type_of(element), draft.text(element)
    if value and kind in tables.FILE_MEASURES:
        del stated["type"]
        text = literal(f"{value} {stated.pop('unit', '')}".strip())
        draft.add(RECORD, tables.FILE_MEASURES[kind], text)
        draft.qualify(RECORD, tables.FILE_MEASURES[kind], text, stated)
        return
    if kind in tables.QUANTITIES:
        del stated["type"]
    predicate = tables.QUANTITIES.get(kind, tables.OTHER_QUANTITY)
    quantity = draft.node(RECORD, predicate, ("QuantitativeValue",))
    draft.say(quantity, VRA + "value", value)
    draft.say(quantity, VRA + "unitCode", tables.UNIT_CODES.get(key(stated.get("unit", "")), ""))
    draft.attributes(quantity, stated)


def worktype(draft: Draft, element: Element) -> None:
    """Reads a work type. One with an IRI also becomes the record's class, as in VRA RDF."""
    draft.field(RECORD, element, tables.FIELDS["worktype"])
    if kind := outside_iri(attributes(element)):
        draft.add(RECORD, RDF + "type", iri(kind))
