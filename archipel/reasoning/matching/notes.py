"""Compares two concepts' definitions and scope notes."""

from collections.abc import Mapping
from itertools import product

from archipel.ontology.review import Outcome
from archipel.reasoning.matching.evidence import Evidence, Measure, Profile
from archipel.reasoning.matching.lexicon import Lexicon
from archipel.reasoning.matching.names import language_of, stems_of


def compare_notes(one: Profile, other: Profile, lexicon: Lexicon, evidence: Evidence) -> None:
    if not (one.heading.notes and other.heading.notes):
        return
    ours, theirs = _note_stems(one), _note_stems(other)
    for language in sorted(ours.keys() & theirs.keys()):
        if shared := ours[language] & theirs[language]:
            weights = [
                sum(map(lexicon.weight, sorted(stems)))
                for stems in (shared, ours[language], theirs[language])
            ]
            share = weights[0] / (weights[1] * weights[2]) ** 0.5
            evidence.offer(Measure.NOTES, share, "their notes share words")
    _read_definitions(one, other, ours, theirs, evidence)


def _read_definitions(
    one: Profile,
    other: Profile,
    ours: Mapping[str, set[str]],
    theirs: Mapping[str, set[str]],
    evidence: Evidence,
) -> None:
    """Notes that a concept is narrower if its note has the words of the other's label."""
    sides = (Outcome.NARROWER, one, ours, other), (Outcome.BROADER, other, theirs, one)
    for direction, low, low_notes, high in sides:
        for narrow, broad in product(low.names, high.names):
            if not (narrow.preferred and broad.preferred and narrow.language == broad.language):
                continue
            added = set(broad.stems) - set(narrow.stems)
            if added and added <= low_notes.get(narrow.language, set()):
                detail = f'the note on "{narrow.text}" has the words of "{broad.text}"'
                evidence.include(direction, 0.6, detail)


def _note_stems(profile: Profile) -> Mapping[str, set[str]]:
    stems: dict[str, set[str]] = {}
    for note in profile.heading.notes:
        language = language_of(note, profile.untagged)
        stems.setdefault(language, set()).update(stems_of(note.value[:400], language))
    return stems
