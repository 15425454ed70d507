"""Defines an archive's terms: the values that its records have in fields that name concepts."""

from msgspec import Struct

from archipel.ontology.iris import term_iri

SUBJECT = "subject"
TERM_FIELDS = (SUBJECT, "work_type", "genre", "material", "technique", "style_period", "culture")

_TOPICS = ("", "topic")


class Term(Struct, frozen=True, gc=False, omit_defaults=True):
    """One value of a field, with what the file says of it."""

    field: str
    text: str
    language: str = ""
    kind: str = ""
    """topic, place, person or body, where the file says."""
    type: str = ""
    """The file's own word for that, such as iconographicTopic."""
    cited: str = ""
    """The IRI or id that the file gives with the text."""
    vocabulary: str = ""
    """The vocabulary that the file names."""

    def iri(self, archive: str) -> str:
        """Returns its IRI. Spellings that differ only in case are one term."""
        kind = "" if self.kind in _TOPICS else self.kind
        cited = "" if self.cited == self.text else self.cited
        return term_iri(archive, self.field, self.text, f"{kind} {cited}".strip())
