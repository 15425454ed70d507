"""Lists the field of a work that each part of a LIDO record goes to.

A number such as lido00007 is a term of the LIDO terminology. Words match in any case and spacing.
"""

from dataclasses import dataclass

from archipel.converters.vra.markup import table

_CLASSIFICATION = "descriptiveMetadata/objectClassificationWrap/"
IDENTIFICATION = "descriptiveMetadata/objectIdentificationWrap/"
RELATIONS = "descriptiveMetadata/objectRelationWrap/"
RECORD = "administrativeMetadata/recordWrap/"
_RIGHTS = "administrativeMetadata/rightsWorkWrap/rightsWorkSet/"
RESOURCE = "administrativeMetadata/resourceWrap/resourceSet/"
_SUBJECT = RELATIONS + "subjectWrap/subjectSet/subject/"

# Path: field, and the type that its values get.
TEXTS = {
    IDENTIFICATION + "inscriptionsWrap/inscriptions/inscriptionTranscription": ("inscription", ""),
    IDENTIFICATION + "displayStateEditionWrap/displayState": ("state_edition", "state"),
    IDENTIFICATION + "displayStateEditionWrap/displayEdition": ("state_edition", "edition"),
    IDENTIFICATION + "objectDescriptionWrap/objectDescriptionSet/descriptiveNoteValue": (
        "description",
        "",
    ),
    _RIGHTS + "creditLine": ("credit", ""),
}
NAMED = {
    _CLASSIFICATION + "objectWorkTypeWrap/objectWorkType": ("work_type", ""),
    _CLASSIFICATION + "classificationWrap/classification": ("classification", ""),
    _SUBJECT + "subjectConcept": ("subject", ""),
    _SUBJECT + "subjectActor/actor": ("subject", "name"),
    _SUBJECT + "subjectPlace/place": ("subject", "geographicPlace"),
    _RIGHTS + "rightsType": ("rights", ""),
    _RIGHTS + "rightsHolder": ("rights_holder", ""),
    RECORD + "recordSource": ("source", ""),
}
ADDRESSES = {
    RECORD + "recordInfoSet/recordInfoLink": "web_page",
    RESOURCE + "resourceRepresentation/linkResource": "image_url",
}
MAKING = {"culture": "culture", "periodName": "style_period", "eventMethod": "technique"}
"""The terms of an event in which the object was made."""

LABELS = (
    *("term", "Concept/prefLabel", "nameActorSet/appellationValue"),
    *("namePlaceSet/appellationValue", "legalBodyName/appellationValue"),
)
IDS = ("conceptID", "actorID", "placeID", "legalBodyID")


@dataclass(frozen=True, slots=True)
class Event:
    """A type of event. `date` is its VRA date type; if it `makes` the work, actors are creators."""

    date: str
    place: str = "location"
    makes: bool = False


EVENTS = table(
    {
        "lido00007, lido00012, production, creation, Herstellung": Event(
            "creation", "place_of_creation", makes=True
        ),
        "lido01096": Event("production", "place_of_creation", makes=True),
        "lido00224, lido00032, designing, design, planning, Entwurf": Event("design", makes=True),
        "lido00001, acquisition": Event("acquisition"),
        "lido00002, lido00033, finding, excavation": Event("discovery", "place_of_discovery"),
        "lido00006, modification": Event("alteration"),
        "lido00026, destruction": Event("destruction"),
        "lido00030, performance": Event("performance", "place_of_performance"),
        "lido00034, restoration": Event("restoration"),
        "lido00225, exhibition": Event("exhibition", "place_of_exhibition"),
        "lido00226, commissioning": Event("commission"),
        "lido00228, publication": Event("publication", "place_of_publication"),
    }
)

ALTERNATIVE = table({"lido00170, alternative, alternate": True})
FORMER = table({"lido01019, former, former repository, former location": True})
ACTOR_TYPES = table({"person": "personal", "corporation, organization, organisation": "corporate"})
KINDS = table({"collection, group, series": "Collection"})
MEASURES = table(
    {
        "height, Höhe": "height",
        "width, Breite": "width",
        "depth, Tiefe": "depth",
        "length, Länge": "length",
        "diameter, Durchmesser": "diameter",
        "weight, Gewicht": "weight",
        "circumference, Umfang": "circumference",
    }
)
