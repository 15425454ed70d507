"""Lists the slots, prefixes and predicates of the SSSOM specification."""

from archipel.ontology.model import PREDICATES
from archipel.ontology.namespaces import OWL, RDF, RDFS, SKOS, XSD
from archipel.ontology.review import OUTCOMES, Outcome

SSSOM = "https://w3id.org/sssom/"
BUILT_IN = {
    "linkml": "https://w3id.org/linkml/",
    "owl": OWL,
    "rdf": RDF,
    "rdfs": RDFS,
    "semapv": "https://w3id.org/semapv/vocab/",
    "skos": SKOS,
    "sssom": SSSOM,
    "xsd": XSD,
}
UNSPECIFIED_LICENSE = SSSOM + "license/unspecified"
UNSPECIFIED_JUSTIFICATION = "semapv:UnspecifiedMatching"

MEANINGS = {
    PREDICATES[relation]: OUTCOMES[relation] for relation in PREDICATES if relation in OUTCOMES
} | {
    OWL + "equivalentClass": Outcome.SAME,
    OWL + "equivalentProperty": Outcome.SAME,
    OWL + "differentFrom": Outcome.DISTINCT,
    RDFS + "subClassOf": Outcome.NARROWER,
    RDFS + "subPropertyOf": Outcome.NARROWER,
}
"""How the subject stands to the object, by predicate."""


def _slots(names: str) -> tuple[str, ...]:
    return tuple(names.split())


CORE = _slots("""
    subject_id subject_label predicate_id predicate_modifier object_id object_label confidence
""")
"""The slots that a correspondence has fields for. All others are its provenance."""

PROPAGATED = _slots("""
    subject_type subject_source subject_source_version object_type object_source
    object_source_version predicate_type mapping_provider cardinality_scope mapping_tool
    mapping_tool_id mapping_tool_version mapping_date subject_match_field object_match_field
    subject_preprocessing object_preprocessing similarity_measure curation_rule curation_rule_text
""")
_OF_BOTH = _slots("creator_id creator_label license publication_date see_also other comment")

OF_ROW = (
    *_slots("""
        mapping_justification author_id author_label reviewer_id reviewer_label record_id
        subject_category predicate_label object_category mapping_source mapping_cardinality
        review_date reviewer_agreement match_string similarity_score issue_tracker_item
    """),
    *PROPAGATED,
    *_OF_BOTH,
)
OF_SET = (
    *_slots("""
        mapping_set_id mapping_set_version mapping_set_source mapping_set_title
        mapping_set_description mapping_set_confidence issue_tracker
    """),
    *PROPAGATED,
    *_OF_BOTH,
)
INHERITED = (*OF_ROW, "mapping_set_id", "mapping_set_version", "mapping_set_title")
"""What a row takes from its set. That is more than SSSOM propagates, as rows are kept singly."""

REFERENCES = _slots("""
    mapping_justification creator_id author_id reviewer_id subject_source object_source
    mapping_source mapping_tool_id subject_match_field object_match_field subject_preprocessing
    object_preprocessing curation_rule issue_tracker_item record_id
""")
"""Slots whose values are written as CURIEs."""
ADDRESSES = _slots("""
    mapping_set_id license mapping_provider mapping_set_source issue_tracker see_also
""")
DATES = _slots("mapping_date publication_date review_date")
NUMBERS = {"similarity_score": 0, "reviewer_agreement": -1, "mapping_set_confidence": 0}
"""Each numeric slot with its least value. The greatest is 1."""
NEED_REVIEWER = _slots("review_date reviewer_agreement")
LISTS = _slots("""
    creator_id creator_label author_id author_label reviewer_id reviewer_label mapping_set_source
    cardinality_scope subject_match_field object_match_field match_string subject_preprocessing
    object_preprocessing curation_rule curation_rule_text see_also
""")
"""Slots with several values, which a cell separates by `|`."""

_JUSTIFICATIONS = _slots("""
    MappingReview ManualMappingCuration LogicalReasoning LexicalMatching CompositeMatching
    UnspecifiedMatching SemanticSimilarityThresholdMatching LexicalSimilarityThresholdMatching
    MappingChaining MappingInversion StructuralMatching InstanceBasedMatching
    BackgroundKnowledgeBasedMatching
""")
_TYPES = (
    "owl class",
    "owl object property",
    "owl data property",
    "owl annotation property",
    "owl named individual",
    "skos concept",
    "rdfs resource",
    "rdfs class",
    "rdfs datatype",
    "rdf property",
    "composed entity expression",
)
CHOICES = {
    "mapping_justification": tuple(f"semapv:{name}" for name in _JUSTIFICATIONS),
    "mapping_cardinality": _slots("1:1 1:n n:1 n:n 1:0 0:1 0:0"),
    "subject_type": _TYPES,
    "predicate_type": _TYPES,
    "object_type": _TYPES,
}
"""The values that a slot with a closed list may take between two concepts."""
