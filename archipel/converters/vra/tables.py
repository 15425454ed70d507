"""Lists the VRA RDF terms for the elements, types and attributes of VRA Core 4.

Names on the left are matched without regard to case, spaces or punctuation.
"""

from dataclasses import dataclass, field
from enum import Enum, auto

from archipel.converters.vra.markup import table
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, RDFS, VRA


def _vra(rows: dict[str, str], unchanged: str = "") -> dict[str, str]:
    rows = rows | {name: name for name in unchanged.split()}
    return table({names: VRA + term for names, term in rows.items()})


class Form(Enum):
    TEXT = auto()
    """A literal."""
    TERM = auto()
    """Something with a name, and an IRI if its vocabulary is known."""
    GROUP = auto()
    """A blank node that holds the element's parts."""


@dataclass(frozen=True, slots=True)
class Field:
    """An element's RDF form. `by_type` has other predicates for some values of `type`."""

    predicate: str
    form: Form = Form.TEXT
    classes: tuple[str, ...] = ()
    by_type: dict[str, str] = field(default_factory=dict)
    parts: dict[str, "Field"] = field(default_factory=dict)
    text: str = VRA + "name"
    """The predicate for text that stands in a group itself."""


KINDS = {"work": "Work", "image": "Image", "collection": "Collection"}

ELEMENTS = table(
    {
        name: name
        for name in (
            *("agent", "culturalContext", "date", "description", "inscription", "location"),
            *("material", "measurements", "relation", "rights", "source", "stateEdition"),
            *("stylePeriod", "subject", "technique", "textref", "title", "worktype"),
        )
    }
    | {"measurement": "measurements"}
)

NAME = Field(VRA + "name")
IDENTIFIER = Field(DCTERMS + "identifier")
DESCRIPTION = Field(VRA + "description")
CULTURE = Field(VRA + "hasCulture", Form.TERM, ("Culture",))
AGENT_PARTS = {"role": ARCHIPEL + "role", "attribution": ARCHIPEL + "attribution"}
INSCRIBED = _vra({}, "caption mark signature translation")

FIELDS = {
    "culturalContext": Field(VRA + "culturalContext", Form.TERM, ("Culture",)),
    "inscription": Field(
        VRA + "hasInscription",
        Form.GROUP,
        ("Inscription",),
        text=VRA + "text",
        parts={
            "author": Field(VRA + "author", Form.TERM, ("Agent",)),
            "position": Field(VRA + "position"),
            "text": Field(VRA + "text", by_type=INSCRIBED),
        },
    ),
    "material": Field(VRA + "material", Form.TERM, ("Material",)),
    "rights": Field(
        DCTERMS + "rights",
        Form.GROUP,
        text=RDFS + "label",
        parts={
            "rightsholder": Field(DCTERMS + "rightsHolder", Form.TERM, ("Agent",)),
            "text": Field(RDFS + "label"),
        },
    ),
    "source": Field(DCTERMS + "source", Form.GROUP, parts={"name": NAME, "refid": IDENTIFIER}),
    "stateEdition": Field(
        ARCHIPEL + "stateEdition", Form.GROUP, parts={"name": NAME, "description": DESCRIPTION}
    ),
    "stylePeriod": Field(VRA + "hasStylePeriod", Form.TERM, ("Intangible", "StylePeriod")),
    "technique": Field(VRA + "hasTechnique", Form.TERM, ("Intangible", "Technique")),
    "textref": Field(
        DCTERMS + "isReferencedBy", Form.GROUP, parts={"name": NAME, "refid": IDENTIFIER}
    ),
    "worktype": Field(DCTERMS + "type", Form.TERM),
}
"""The elements that need no rule of their own."""

ATTRIBUTES = table(
    {
        "type": ARCHIPEL + "valueType",
        "extent": ARCHIPEL + "extent",
        "pref": ARCHIPEL + "preferred",
        "source": ARCHIPEL + "informationSource",
        "vocab": ARCHIPEL + "vocabulary",
        "refid": DCTERMS + "identifier",
        "href": VRA + "url",
        "dataDate": DCTERMS + "modified",
        "rules": ARCHIPEL + "rules",
        "script": ARCHIPEL + "script",
        "transliteration": ARCHIPEL + "transliteration",
        "unit": ARCHIPEL + "unit",
        "shape": ARCHIPEL + "shape",
        "num": ARCHIPEL + "number",
        "count": ARCHIPEL + "numberKnown",
    }
)

NAME_CLASSES = _vra(
    {
        "personal, personalName, family, familyName": "Person",
        "corporate, corporateName": "Organization",
        "geographic, geographicPlace, builtworkPlace, otherPlace": "Place",
    }
)

HEADING_KINDS = table(
    {
        "conceptTopic, descriptiveTopic, iconographicTopic, otherTopic": "topic",
        "geographicPlace": "place",
        "personalName, familyName": "person",
        "corporateName": "body",
    }
)

# Each role as a word, and as a MARC relator code where there is one.
ROLES = _vra(
    {
        "author, aut": "author",
        "collector, col": "collector",
        "commissioner, patron, pat": "commissioner",
        "composer, cmp": "composer",
        "contractor, ctr": "contractor",
        "designer, dsr": "designer",
        "director, drt": "director",
        "donator, donor, dnr": "donator",
        "drafter, draftsman, draughtsman, drm": "drafter",
        "editor, edt": "editor",
        "engineer, eng": "engineer",
        "financier, funder, fnd": "financier",
        "manufacturer, mfr": "manufacturer",
        "owner, own": "owner",
        "performer, prf": "performer",
        "photographer, pht": "photographer",
        "printer, prt": "printer",
        "producer, pro": "producer",
        "programmer, prg": "programmer",
    },
    "builder dealer decorator developer drawer painter restorer writer",
)

DATES = _vra(
    {
        "alteration": "wasAlteration",
        "broadcast": "wasBroadcast",
        "commission": "wasCommission",
        "creation, inclusive": "wasCreated",
        "design": "wasDesigned",
        "destruction": "wasDestroyed",
        "discovery": "wasDiscovered",
        "exhibition": "wasPresented",
        "performance": "wasPerformed",
        "production": "wasProduced",
        "publication": "wasPublished",
        "restoration": "wasRestored",
    }
)
OTHER_DATE = VRA + "creativeActivity"

DATE_LIMITS = {
    "earliestDate": (VRA + "startDate", ARCHIPEL + "startPrecision", VRA + "birthDate"),
    "latestDate": (VRA + "endDate", ARCHIPEL + "endPrecision", VRA + "deathDate"),
}
"""The predicates for the date, for its precision, and for the same date in a life."""

LOCATIONS = _vra(
    {
        "creation": "placeOfCreation",
        "discovery": "placeOfDiscovery",
        "exhibition": "placeOfExhibition",
        "installation": "placeOfInstallation",
        "intended": "placeOfIntention",
        "owner": "placeOfOwnership",
        "performance": "placeOfPerformance",
        "publication": "placeOfPublication",
        "repository": "placeOfRepository",
        "site": "placeOfSite",
    },
    "formerOwner formerRepository formerSite",
)
OTHER_LOCATION = VRA + "locationOf"
LOCATION_CLASSES = table({"repository, formerRepository": ("CivicStructure",)})
PLACE_CLASSES = table(
    {
        "continent": ("Continent",),
        "nation, country": ("Country",),
        "state": ("State",),
        "city": ("City",),
    }
)

QUANTITIES = _vra(
    {},
    "area base circumference count depth diameter distanceBetween duration height length "
    "runningTime weight width",
)
OTHER_QUANTITY = ARCHIPEL + "measurement"
FILE_MEASURES = _vra({"bitDepth": "bitrate", "fileSize": "contentSize"}, "resolution")
"""VRA RDF gives these as text, not as quantities."""

# UN/CEFACT common codes. A ton has none, since it may be short, long or metric.
UNIT_CODES = table(
    {
        "mm, millimeter, millimeters, millimetre, millimetres": "MMT",
        "cm, centimeter, centimeters, centimetre, centimetres": "CMT",
        "m, meter, meters, metre, metres": "MTR",
        "km": "KMT",
        "in, inch, inches": "INH",
        "ft, foot, feet": "FOT",
        "m2, m², sq m": "MTK",
        "ft2, ft², sq ft": "FTK",
        "acre, acres": "ACR",
        "g, gram, grams": "GRM",
        "kg, kilogram, kilograms": "KGM",
        "t, tonne, tonnes, metric ton, metric tons": "TNE",
        "oz, ounce, ounces": "ONZ",
        "lb, lbs, pound, pounds": "LBR",
        "s, sec, seconds": "SEC",
        "min, minutes": "MIN",
        "h, hour, hours": "HUR",
    }
)

RELATIONS = _vra(
    {
        "cartoonIs": "hasCartoon",
        "componentIs": "hasComponent",
        "contextIs": "hasContext",
        "copyAfter": "copyOf",
        "copyIs": "hasCopy",
        "counterProofIs": "hasCounterProof",
        "facsimileIs": "hasFacsimile",
        "imageIs": "hasImage",
        "impressionIs": "hasImpression",
        "modelIs": "hasModel",
        "planIs": "hasPlan",
        "printingPlateIs": "hasPrintingPlate",
        "prototypeIs": "hasPrototype",
        "relatedTo": "isRelatedTo",
        "replicaIs": "hasReplica",
        "studyIs": "hasStudy",
        "versionIs": "hasVersion",
    },
    "basedOn cartoonFor componentOf counterProofFor depictedIn depicts derivedFrom designedFor "
    "exhibitedAt facsimileOf formerlyLargerContextFor formerlyPartOf imageOf largerContextFor "
    "mateOf modelFor partnerInSetWith partOf pendantOf planFor preparatoryFor printingPlateFor "
    "prototypeFor reliefFor replicaOf sourceFor studyFor venueFor versionOf",
)
OTHER_RELATION = VRA + "isRelatedTo"
