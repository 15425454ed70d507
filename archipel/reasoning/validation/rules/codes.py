"""Lists the kinds of fault, each with its stable code, its severity and its remedy."""

from enum import StrEnum

from msgspec import Struct


class Severity(StrEnum):
    ERROR = "error"
    """Breaks SKOS, OWL or Archipel's model, or loses data."""
    WARNING = "warning"
    """Allowed, but almost always a mistake."""
    NOTE = "note"
    """Often intended. It does not fail a check."""


class Fault(Struct, frozen=True, gc=False):
    """A fault that a check found. `subject` is the RDF term at fault; `others` are involved."""

    code: str
    subject: str
    message: str
    others: tuple[str, ...] = ()


_ERRORS = {
    "cycle": "Remove the broader link that points the wrong way.",
    "related-clash": "Remove the related link: the hierarchy already joins the two (SKOS S27).",
    "mapping-clash": "Keep either the exact match or the other mapping (SKOS S46).",
    "class-clash": "Give the concept, scheme, collection or label an IRI each (SKOS S9, S37, S48).",
    "several-preferred-labels": "Keep one a language, and make the rest alternative (SKOS S14).",
    "label-clash": "Keep the label in one role only (SKOS S13, S58).",
    "literal-form": "Give the label exactly one skosxl:literalForm (SKOS S52).",
    "wrong-value": "Write labels as text, and links as IRIs.",
    "record-violation": "Correct the record in its source.",
    "refinement": "Hang each local concept below a base concept, and change nothing of others'.",
    "inconsistent": "Look for an individual in disjoint classes, or one that breaks a restriction.",
    "unsatisfiable-class": "Remove one of its conflicting parents, restrictions or disjointnesses.",
}
_WARNINGS = {
    "redundant-parent": "Remove the direct link; the longer path implies it.",
    "reflexive-relation": "Remove the link, or point it at the concept that was meant.",
    "orphan": "Give it a broader or related concept, or declare it a top concept.",
    "false-top-concept": "Remove either its broader link or its standing as a top concept.",
    "dangling-link": "Correct the link, or add the target: its file, or the store with --archive.",
    "deprecated-in-use": "Point the link at the successor, or remove it.",
    "missing-label": "Give it a preferred label.",
    "empty-label": "Fill the label in, or remove it.",
    "label-whitespace": "Trim the label, and put single spaces between its words.",
    "unprintable-label": "Remove the character, and check the encoding of the source.",
    "invalid-language": "Use a registered BCP 47 tag, such as de or en-GB.",
    "ambiguous-label": "Merge the concepts, or tell them apart with a qualifier.",
    "duplicate-notation": "Give each concept of the scheme a notation of its own.",
    "unknown-skos-term": "Correct the spelling, or use a term of another namespace.",
    "record-warning": "Complete the record in its source.",
}
_NOTES = {
    "implied-link": "Keep it if the mappings may change; otherwise remove it.",
    "loose-concept": "Give it a broader concept, or declare it a top concept.",
    "no-top-concept": "Name the scheme's top concepts with skos:hasTopConcept.",
    "unlabelled-scheme": "Give the scheme a title or a label.",
    "missing-language": "Tag the label, or give --language.",
    "overlapping-label": "Add a qualifier if the label should find one concept only.",
    "note-whitespace": "Trim the text.",
    "mapping-within-scheme": "Use skos:broader, skos:narrower or skos:related, or merge the two.",
    "unmatched-subject": "Use a label or IRI of the vocabulary, or add the term as a concept.",
    "import-not-followed": "Name the imported ontology's file too, to have it reasoned with.",
}

CODES: dict[str, tuple[Severity, str]] = {
    code: (severity, remedy)
    for severity, table in zip(Severity, (_ERRORS, _WARNINGS, _NOTES), strict=True)
    for code, remedy in table.items()
}
