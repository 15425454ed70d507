"""Small made networks: written as files and loaded, or held in memory beside a naive reasoner."""

import atexit
import shutil
from dataclasses import dataclass, field
from functools import cache
from io import BytesIO
from itertools import count, product
from pathlib import Path
from tempfile import mkdtemp

from pyoxigraph import RdfFormat, parse

import archipel
from archipel.ontology.graph import Kind, Node, Step
from tests.converters.mab_samples import diskette, leader

EX = "https://example.org/"
BASE = "https://archipel.example/concept/"
INFERENCES = "https://archipel.example/graph/inferences"
PREFIXES = {
    "base": BASE,
    "": EX,
    "archipel": "https://archipel.example/ns#",
    "dcterms": "http://purl.org/dc/terms/",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "vra": "http://purl.org/vra/",
}
HEADER = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in PREFIXES.items())


def short(iri):
    """`skos:broader` for its IRI, and the bare name for anything at example.org."""
    for prefix, start in PREFIXES.items():
        if iri.startswith(start):
            return f"{prefix}:{iri[len(start) :]}".removeprefix(":")
    return iri


def concept(name, *said, label=None):
    label = label or name.replace("-", " ").capitalize()
    return " ; ".join([f':{name} a skos:Concept ; skos:prefLabel "{label}"@en', *said]) + " .\n"


def work(name, *subjects, said=()):
    filed = [f"dcterms:subject {subject}" for subject in subjects]
    return " ; ".join([f':{name} a vra:Work ; dcterms:title "{name}"', *filed, *said]) + " .\n"


def heading(record_id, name, *fields, status="n"):
    """A MAB2 subject record."""
    return diskette(leader("s", status), [f"001 {record_id}", f"800s{name}", *fields])


def title(record_id, *fields, status="n"):
    """A MAB2 title record."""
    return diskette(leader("h", status), [f"001 {record_id}", f"331 Title {record_id}", *fields])


def cite(tag, record_id="", name=""):
    """A MAB2 link field: the id in twenty columns, or a bar for none, and then the heading."""
    if not name:
        return f"{tag}s\x1f9{record_id}"
    return f"{tag}s  {record_id:20}{name}" if record_id else f"{tag}s|{name}"


class Site:
    """A network in a folder of its own, loaded from text and read back in short names."""

    def __init__(self, folder):
        folder.mkdir(exist_ok=True)
        self.folder = folder
        self.network = archipel.open(folder / "data")
        self._numbers = count(1)

    def file(self, text, name=None):
        is_mab = text.startswith("###")
        path = self.folder / (name or f"{next(self._numbers)}.{'mab' if is_mab else 'ttl'}")
        path.write_text(text if is_mab or text.startswith("<") else HEADER + text, "utf-8")
        return path

    def load(self, *texts, **options):
        return self.network.load([self.file(text) for text in texts if text], **options)

    def start_with(self, base="", **archives):
        """Loads a base and then each archive. A new site gets a copy, so each is loaded once."""
        loads = tuple((name, text) for name, text in {None: base, **archives}.items() if text)
        if self.network.directory.path.exists():
            for archive, text in loads:
                self.load(text, archive=archive)
            return self
        shutil.copytree(_loaded(loads), self.folder, dirs_exist_ok=True)
        self._numbers = count(len(loads) + 1)
        with self.network.directory.people() as people:
            people.execute("UPDATE identity SET id = lower(hex(randomblob(16)))")
        return self

    def export(self, **options):
        self.network.export(output := BytesIO(), **options)
        return output.getvalue()

    def quads(self, **options):
        quads = parse(self.export(**options), RdfFormat.N_QUADS)
        return {tuple(short(term.value) for term in quad) for quad in quads}

    def triples(self, **options):
        return {quad[:3] for quad in self.quads(**options)}

    def objects(self, subject, predicate):
        return {o for s, p, o in self.triples() if (s, p) == (subject, predicate)}

    def find(self, *names, **options):
        """Each record's kind of match, best first."""
        found = self.network.find(names, **options)
        return {hit.record.rpartition("/")[2]: hit.match for hit in found.results}


@cache
def _originals():
    atexit.register(shutil.rmtree, folder := mkdtemp(prefix="archipel-sites-"))
    return folder


@cache
def _loaded(loads):
    site = Site(Path(mkdtemp(dir=_originals())))
    if loads:
        *earlier, (archive, text) = loads
        shutil.copytree(_loaded(tuple(earlier)), site.folder, dirs_exist_ok=True)
        site._numbers = count(len(loads))
        site.load(text, archive=archive)
    else:
        site.network.directory.create()
    return site.folder


def notes(report, code):
    return [str(problem) for problem in report.problems if problem.code == code]


ART = (
    concept("art")
    + concept("sculpture", "skos:broader :art", "skos:related :sculptor")
    + concept("relief", "skos:broader :sculpture")
    + concept("painting", "skos:broader :art")
    + concept("sculptor")
)
MUSEUM = (
    concept("bronze-sculpture", "skos:broader :sculpture")
    + concept("bronze-bust", "skos:broader :bronze-sculpture")
    + work("horse", ":bronze-sculpture")
    + work("mayor", ":bronze-bust")
    + work("portrait", ":sculptor")
)
CHURCH = (
    concept("marble-sculpture", "skos:broader :sculpture")
    + work("angel", ":marble-sculpture")
    + work("torso", ":sculpture")
    + work("frieze", ":relief")
    + work("altarpiece", ":painting")
)


def art_site(folder):
    return Site(folder).start_with(ART, museum=MUSEUM, church=CHURCH)


_SPELLINGS = {
    "up": [
        ":{0} skos:broader :{1}",
        ":{1} skos:narrower :{0}",
        ":{0} skos:broadMatch :{1}",
        ":{1} skos:narrowMatch :{0}",
    ],
    "same": [":{0} skos:exactMatch :{1}", ":{0} owl:sameAs :{1}"],
    "related": [":{0} skos:related :{1}"],
}


@dataclass
class Plan:
    """A network as plain facts. It is also a `Graph`, in which a concept's id is its position."""

    owners: dict[str, str] = field(default_factory=dict)
    links: list[tuple[str, str, str]] = field(default_factory=list)
    """Each (concept, "up" or "same" or "related", concept)."""
    records: dict[str, tuple[str, list[str]]] = field(default_factory=dict)

    def id(self, name):
        return list(self.owners).index(name)

    def name(self, node):
        return list(self.owners)[node]

    def nodes(self, ids):
        named = {node: self.name(node) for node in ids}
        return {i: Node(i, EX + n, Kind.CONCEPT, self.owners[n], n) for i, n in named.items()}

    def pairs(self, kind):
        """The stated links of one kind, also backwards where the kind is symmetric."""
        if kind == "down":
            return {(b, a) for a, b in self.pairs("up")}
        pairs = {(a, b) for a, stated, b in self.links if stated == kind}
        return pairs if kind == "up" else pairs | {(b, a) for a, b in pairs}

    def steps(self, nodes, step):
        kind = {Step.UP: "up", Step.DOWN: "down", Step.SAME: "same", Step.RELATED: "related"}[step]
        pairs = sorted((self.id(a), self.id(b)) for a, b in self.pairs(kind))
        return [pair for pair in pairs if pair[0] in nodes]

    def mappings_to(self, ids):
        return []

    mappings_from = mappings_to

    def load(self, folder, random):
        site = Site(folder)
        for owner in dict.fromkeys(self.owners.values()):
            text = "".join(concept(name) for name in self.owners if self.owners[name] == owner)
            for a, kind, b in self.links:
                if self.owners[a] == owner:
                    # Only skos:broader is sure to tie a local concept to the base.
                    spellings = _SPELLINGS[kind][: 1 if owner and kind == "up" else None]
                    text += random.choice(spellings).format(a, b) + " .\n"
            site.load(text, archive=owner or None)
        for archive in sorted({archive for archive, _ in self.records.values()}):
            held = {name: under for name, (by, under) in self.records.items() if by == archive}
            text = "".join(work(name, *(f":{c}" for c in under)) for name, under in held.items())
            site.load(text, archive=archive)
        return site


def random_plan(random, *, reviewed=False):
    """A base with several parents, equivalences and cycles, refined by up to three archives.

    With `reviewed`, local concepts are also equated at will, as no file may do.
    """
    plan = Plan()
    base = [f"b{n}" for n in range(random.randint(3, 9))]
    plan.owners = dict.fromkeys(base, "")
    for n, name in enumerate(base[1:], 1):
        plan.links += [(name, "up", random.choice(base[:n])) for _ in range(random.randint(0, 2))]
    for kind, most in (("up", 1), ("same", 2), ("related", 3)):
        for _ in range(random.randint(0, most)):
            a, b = random.sample(base, 2)
            plan.links.append((a, kind, b))
    archives = ["x", "y", "z"][: random.randint(2, 3)]
    for archive in archives:
        for n in range(random.randint(1, 4)):
            name, earlier = f"{archive}{n}", list(plan.owners)
            near = [other for other in earlier if plan.owners[other] in ("", archive)]
            twin = random.choice(near)
            parents = sorted(b for a, b in plan.pairs("up") if a == twin)
            if parents and random.random() < 0.25:
                plan.links.append((name, "same", twin))
            else:
                parents = random.sample(random.choice([earlier, near[-3:]]), random.randint(1, 2))
            plan.links += [(name, "up", parent) for parent in parents]
            if random.random() < 0.2:
                plan.links.append((name, "related", random.choice(near)))
            plan.owners[name] = archive
    names = list(plan.owners)
    for _ in range(random.randint(0, 2) if reviewed else 0):
        a, b = random.sample(names[len(base) :], 2)
        plan.links.append((a, "same", b))
    for n, name in enumerate(names * 2):
        also = random.sample(names, random.choice([0, 0, 1, 2]))
        plan.records[f"r{n:02}"] = (random.choice(archives), [name, *also])
    return plan


def _transitive(pairs):
    while more := {(a, d) for (a, b), (c, d) in product(pairs, pairs) if b == c} - pairs:
        pairs = pairs | more
    return pairs


def _joined(*relations):
    pairs = relations[0]
    for other in relations[1:]:
        pairs = {(a, d) for (a, b), (c, d) in product(pairs, other) if b == c}
    return pairs


class Naive:
    """Inference and the network query, as sets of pairs and with no thought for speed."""

    MATCHES = ("asked", "equivalent", "narrower", "lifted", "related")

    def __init__(self, plan):
        self.plan = plan
        self.same = _transitive(plan.pairs("same") | {(name, name) for name in plan.owners})
        self.under = _transitive(_joined(self.same, plan.pairs("up"), self.same))
        self.related = _joined(self.same, plan.pairs("related"), self.same)

    def relation(self, a, b):
        holds = {
            "same": (a, b) in self.same,
            "narrower": (a, b) in self.under,
            "broader": (b, a) in self.under,
            "related": (a, b) in self.related,
        }
        return next((relation for relation in holds if holds[relation]), None)

    def is_chain(self, path):
        stated = set().union(*map(self.plan.pairs, ("up", "down", "same", "related")))
        return all((path[n], path[n + 1]) in stated for n in range(len(path) - 1))

    def matches(self, asked, *, direct=False, related=False):
        """The best kind of match for each concept that the query reaches."""
        best = {}
        for match, name, other in product(self.MATCHES, asked, self.plan.owners):
            if (
                (match == "asked" and other == name)
                or (match == "equivalent" and (other, name) in self.same)
                or (match == "narrower" and not direct and (other, name) in self.under)
                or (match == "lifted" and not direct and other in self._lifted(name))
                or (match == "related" and related and (name, other) in self.related)
            ):
                best.setdefault(other, match)
        return best

    def records(self, asked, **options):
        matches = self.matches(asked, **options)
        return {
            record: min(found, key=self.MATCHES.index)
            for record, (_, under) in self.plan.records.items()
            if (found := [matches[name] for name in under if name in matches])
        }

    def _lifted(self, name):
        owners = self.plan.owners
        upward = self.plan.pairs("up") | self.plan.pairs("same")
        from_local = {(a, b) for a, b in upward if owners[a]}

        def above(start):
            found = {start}
            while more := {b for a, b in from_local if a in found} - found:
                found |= more
            return found

        starts = [a for a, b in self.same if b == name and owners[a]]
        firsts = {b for start in starts for b in above(start) if not owners[b]}
        strictly = {(a, b) for a, b in self.under if (b, a) not in self.under}
        closest = {b for b in firsts if not any((a, b) in strictly for a in firsts)}
        closest = {a for a, b in self.same if b in closest}
        return {other for other in owners if above(other) & closest}
