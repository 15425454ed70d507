"""Lists the kinds of pair that are reviewed, and the class that handles each."""

from archipel.errors import UsageError
from archipel.ontology.review import CONCEPT, kind_of
from archipel.ontology.suggestions import RULE
from archipel.ontology.terms import clean
from archipel.profiles.suggestions.rule_pairs import Rules
from archipel.review.concepts import Concepts
from archipel.review.pair_kind import PairKind
from archipel.union_catalogue.review.record_pairs import Records

KINDS: dict[str, type[Concepts] | type[PairKind]] = {
    CONCEPT: Concepts,
    "work": Records,
    "agent": Records,
    RULE: Rules,
}


def checked(kind: str, among: tuple[str, ...] = tuple(KINDS)) -> str:
    if kind.lower() not in among:
        raise UsageError(f'The kind "{clean(kind)}" is none of: {", ".join(among)}.')
    return kind.lower()


def of_pair(pair: str) -> tuple[str, str]:
    """Returns a pair's kind, and its id as stored. An unknown kind counts as `concept`."""
    pair = pair.encode(errors="replace").decode().strip().lower()
    return kind_of(pair) if kind_of(pair) in KINDS else CONCEPT, pair
