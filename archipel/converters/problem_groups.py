"""Groups the problems of a report by kind, for the terminal and the pages."""

from collections.abc import Iterable
from dataclasses import dataclass

from archipel.ontology.model import Problem, Severity

EXAMPLES = 3
OTHER = "Other findings"

KINDS = {
    "Files that could not be read": (
        "empty-file not-a-file nothing-readable unknown-format unreadable-file no-report"
    ),
    "Files that could be read only in part": "unreadable-rest cut-off truncated",
    "Damaged records": (
        "broken-record no-leader oversized-field table-row unreadable-record siegfried-entry"
    ),
    "Records without a title or heading": (
        "no-heading no-label no-title vra-empty-record link-nameless fits-empty fits-nameless"
    ),
    "Records without an id": "no-id lido-no-id table-no-id vra-no-id link-no-id",
    "Records of a type that is not loaded": "other-record-type reference-record",
    "Records that need an archive": "no-archive",
    "Ids that occur more than once": (
        "repeated table-repeated table-rows-differ lido-shared-id link-repeated-id"
    ),
    "Ids that stand for different things": "clash changed-kind",
    "Encodings that were guessed": "encoding-guessed guessed-encoding uncertain-encoding",
    "Characters that could not be read": "bad-bytes control-characters damaged-text unknown-entity",
    "How the tables were read": "table-columns table-sheets table-title table-header-again",
    "Rows of an irregular form": "table-ragged table-unended",
    "Rows that the mapping file left out or could not pair": (
        "join-missing join-unmatched mapping-filtered mapping-unpaired"
    ),
    "Options that had no effect": "mapping-unused under-unused",
    "Text that belongs to no known field": "stray-text unknown-element",
    "Values that VRA Core does not allow": "vra-language vra-relation-target vra-relation-type",
    "Dates that give no years": "unread-date",
    "Values replaced by the dictionary": "dictionary",
    "Records split into work and image": "split",
    "Terms that name no concept": "unmatched",
    "Names that fit several concepts": "ambiguous",
    "Concepts that are cited but not loaded": "placeholder",
    "Links to withdrawn concepts": "withdrawn lost-parent",
    "Links that are not in force": "claimed held suspended",
    "Mappings that cannot be used": "broken-mapping outside-mapping self-mapping unusable-mapping",
    "Concepts with very many ancestors": "deep",
    "Withdrawals to check": (
        "ambiguous-withdrawal most-missing not-covered oai-deleted removed-statements"
        " self-redirect unknown-withdrawal withdrawn-by-id"
    ),
    "Corrections that the files affect": (
        "correction-adopted correction-dormant correction-source-changed"
    ),
    "IRIs and language tags that were repaired": "repaired-iri repaired-language",
    "Statements that were left out": (
        "derived-resources inferences invalid-iri other-graphs other-owner quoted-triples"
        " shared-blank-nodes undefined-term"
    ),
    "Archives with nearly the same name": "similar-archive",
}
"""Each kind's heading, and the codes of its problems."""

_HEADINGS = {code: heading for heading, codes in KINDS.items() for code in codes.split()}


@dataclass(frozen=True, slots=True)
class ProblemGroup:
    """The problems of one kind. `count` is how many records or statements they stand for."""

    severity: Severity
    heading: str
    count: int
    problems: tuple[Problem, ...]


def grouped(problems: Iterable[Problem]) -> list[ProblemGroup]:
    """Returns refused files first, then what was skipped, then notes; each the largest first."""
    kinds: dict[tuple[Severity, str], list[Problem]] = {}
    for problem in problems:
        heading = _HEADINGS.get(problem.code, OTHER)
        kinds.setdefault((problem.severity, heading), []).append(problem)
    groups = [
        ProblemGroup(severity, heading, sum(each.count for each in found), tuple(found))
        for (severity, heading), found in kinds.items()
    ]
    return sorted(groups, key=lambda group: (list(Severity).index(group.severity), -group.count))
