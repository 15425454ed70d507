"""Reads made reports into plain values that a test can compare."""

from pathlib import Path

from archipel.ontology.model import Problem, Severity
from archipel.profiles.readers import read

SAMPLES = Path(__file__).parent / "samples"
NAMES = sorted(path.name for path in SAMPLES.iterdir() if path.suffix != ".md")
HARE = "/scans/Dürer, Hase.pdf"


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


class Read:
    def __init__(self, *paths, **options):
        self.objects, self.problems = {}, []
        for item in read(paths, **options):
            if isinstance(item, Problem):
                self.problems.append(item)
            else:
                claims = {(claim.property, claim.value, claim.source) for claim in item.claims}
                self.objects.setdefault(item.object, set()).update(claims)
        self.losses = [problem for problem in self.problems if problem.severity != Severity.NOTE]
        self.codes = [problem.code for problem in self.problems]

    def values(self, object, property):
        return {value for name, value, _ in self.objects[object] if name == property}


def written(folder, content, name="export", **options):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return Read(folder / name, **options)
