"""Maps terms to their archive's own concepts, as when an object name comes from its thesaurus.

A concept that records have as a subject stands for what they show. A chair is no picture of a
chair, so a mapping to such a concept is only suggested.
"""

from collections import defaultdict

from msgspec.structs import replace

from archipel.loading.terms.thesauri import OwnThesaurus
from archipel.ontology.archive_terms import SUBJECT
from archipel.ontology.graph import Kind, Step
from archipel.ontology.model import Relation
from archipel.ontology.review import Part, Proposal
from archipel.reasoning.terms.matcher import Matcher, equal_probes
from archipel.reasoning.terms.suggestions import MOST_SUGGESTIONS
from archipel.reasoning.terms.thesaurus import Source
from archipel.store.catalogue import EACH, Catalogue, many

_AS_SUBJECT = Part("field", 0, "records have this concept, or one below it, as a subject")
_SUBJECT_SCORE = 0.3


def match_own_concepts(
    catalogue: Catalogue, archive: str, sources: list[Source], proposals: list[Proposal]
) -> list[Proposal]:
    """Returns the proposals, and those from the terms among the sources to own concepts."""
    terms = [source for source in sources if source.field not in ("", SUBJECT)]
    if not terms or not _has_own_concepts(catalogue, archive):
        return proposals
    found = Matcher(OwnThesaurus(catalogue, archive)).match(terms, list(map(equal_probes, terms)))
    targets = catalogue.nodes_at({each.target for each in found if each.sure})
    subjects = {iri for iri, node in targets.items() if _is_subject(catalogue, node.id)}
    compounds = {term.iri for term in terms if term.is_compound}
    decided, suggested = [], defaultdict(list)
    for each in (*proposals, *(each for each in found if not each.refuted)):
        if each.target in subjects and not each.cited:
            if each.source in compounds:
                continue
            parts = (*each.parts, _AS_SUBJECT)
            suggested[each.source].append(
                replace(each, sure=False, score=_SUBJECT_SCORE, parts=parts)
            )
        elif each.sure or each.refuted:
            decided.append(each)
        else:
            suggested[each.source].append(each)
    ranked = (sorted(each, key=lambda p: (-p.score, p.target)) for each in suggested.values())
    return decided + [each for best in ranked for each in best[:MOST_SUGGESTIONS]]


def _has_own_concepts(catalogue: Catalogue, archive: str) -> bool:
    query = "SELECT 1 FROM node WHERE kind = ? AND archive = ? AND own LIMIT 1"
    return bool(catalogue.column(query, Kind.CONCEPT, archive))


def _is_subject(catalogue: Catalogue, concept: int) -> bool:
    query = f"SELECT 1 FROM edge WHERE target IN {EACH} AND relation = ? LIMIT 1"
    seen, level = {concept}, {concept}
    while level:
        if catalogue.column(query, many(level), Relation.SUBJECT):
            return True
        level = {child for _, child in catalogue.steps(level, Step.DOWN)} - seen
        seen |= level
    return False
