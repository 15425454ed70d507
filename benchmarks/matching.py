"""F1 on the OAEI Digital Humanities and Anatomy cases; in detail, for each measure alone."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from archipel.converters import registry
from archipel.converters.arguments import as_options
from archipel.converters.reading import Mapped
from archipel.ontology.review import Correspondence, Outcome
from archipel.progress import quiet
from archipel.reasoning.matching import files as aligning
from archipel.reasoning.matching import scores as scoring
from archipel.reasoning.matching import wordnet
from archipel.reasoning.matching.alignment import THRESHOLD, Alignment
from archipel.reasoning.matching.evidence import Evidence, Measure
from archipel.reasoning.matching.selection import Pair, select
from archipel.reasoning.matching.wordnet import WordNet
from benchmarks.figures import Figure
from benchmarks.national import Setting

ONCE = True

_OPTIONS = as_options(None, None, None)
_ALONE = (
    Measure.LABEL,
    Measure.WORDS,
    Measure.LEVENSHTEIN,
    Measure.WORDNET,
    Measure.RESNIK,
    Measure.NEIGHBOURS,
    Measure.LANGUAGES,
    Measure.NOTES,
    Measure.LINKS,
)
_THRESHOLDS = [step / 20 for step in range(1, 20)]


@dataclass(frozen=True)
class Case:
    name: str
    alignment: Alignment
    reference: set[tuple[str, str]]

    def f1(self, scores: dict[Pair, float], threshold: float = THRESHOLD) -> float:
        source, target = self.alignment.source, self.alignment.target
        pairs = select(scores, source, target, threshold)
        found = {(source.headings[a].iri, target.headings[b].iri) for a, b in pairs}
        return 2 * len(found & self.reference) / (len(found) + len(self.reference))

    def alone(self, measure: Measure) -> dict[Pair, float]:
        values = ((pair, found.value(measure)) for pair, found in self.alignment.evidence.items())
        return {pair: value for pair, value in values if value}

    def combined(self, *without: Measure) -> dict[Pair, float]:
        return {
            pair: scoring.sameness(
                Evidence({name: part for name, part in found.parts.items() if name not in without})
            )
            for pair, found in self.alignment.evidence.items()
        }


def correspondences(path: Path) -> Iterator[Correspondence]:
    reading = registry.read([path], _OPTIONS, quiet)
    return (found.row for found in reading if isinstance(found, Mapped))


def cases(data: Path, words: WordNet | None, *, translate: bool = True) -> Iterator[Case]:
    """Those of the Digital Humanities track, then Anatomy."""
    folders = sorted((data / "alignments/oaei-dh").iterdir())
    sides = dict.fromkeys(folders, ("source.rdf", "target.rdf"))
    sides[data / "alignments/oaei-anatomy"] = ("mouse.owl", "human.owl")
    for folder, files in sides.items():
        source, target = (aligning.read(folder / name, _OPTIONS)[0] for name in files)
        rows = correspondences(folder / "reference.rdf")
        reference = {(row.source, row.target) for row in rows if row.relation == Outcome.SAME}
        alignment = Alignment(source, target, words, translate=translate)
        yield Case(folder.name.partition("_")[0], alignment, reference)


def figures(setting: Setting) -> Iterator[Figure]:
    data, words = setting.real("alignments").parent, wordnet.installed()
    found = list(cases(data, words))
    *humanities, anatomy = (case.f1(case.combined()) for case in found)
    lacking = "" if words else " (no WordNet is installed)"
    yield Figure(
        f"OAEI Digital Humanities{lacking}",
        accuracy=mean(humanities),
        accuracy_at_least=0.72,
        note=_by_case(found, humanities),
    )
    yield Figure(f"OAEI Anatomy{lacking}", accuracy=anatomy, accuracy_at_least=0.88)
    if setting.details:
        for name, values in _variations(data, words, found):
            note = f"{_by_case(found, values[:-1])}; Anatomy {values[-1]:.3f}"
            yield Figure(name, accuracy=mean(values[:-1]), note=note)


def _variations(
    data: Path, words: WordNet | None, found: list[Case]
) -> Iterator[tuple[str, list[float]]]:
    for measure in _ALONE:
        scores = [case.alone(measure) for case in found]
        rows = {t: [c.f1(s, t) for c, s in zip(found, scores, strict=True)] for t in _THRESHOLDS}
        best = max(rows, key=lambda t: mean(rows[t][:-1]) + rows[t][-1])
        yield f"`{measure}` alone, at {best}", rows[best]
    for threshold in (0.4, 0.6):
        yield f"Combined, at {threshold}", [c.f1(c.combined(), threshold) for c in found]
    structure = Measure.RESNIK, Measure.NEIGHBOURS
    yield "Combined, no hierarchy", [case.f1(case.combined(*structure)) for case in found]
    yield "Combined, no WordNet", [case.f1(case.combined()) for case in cases(data, None)]
    untranslated = cases(data, words, translate=False)
    yield "Combined, no translation", [case.f1(case.combined()) for case in untranslated]


def _by_case(found: list[Case], values: list[float]) -> str:
    return ", ".join(f"{c.name} {value:.3f}" for c, value in zip(found, values, strict=False))
