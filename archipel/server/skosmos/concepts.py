"""Answers the Skosmos routes that find concepts, and that list a concept's neighbours."""

from itertools import islice

from archipel.errors import NotFoundError
from archipel.ontology.graph import INVERSE, Force, Step
from archipel.ontology.model import Relation
from archipel.ontology.namespaces import SKOS
from archipel.ontology.terms import clean, fold
from archipel.queries.browse.groups import members_by_group
from archipel.queries.thesaurus import Naming, Part, Thesaurus
from archipel.reasoning.closure import walk
from archipel.server import parameters as p
from archipel.server.skosmos.shapes import KEYS, OFFSET, URI, Json, entry
from archipel.store.labels import Use

_MOST_HITS = 10_000
_HITS = p.Count("maxhits", "The most results.", default=_MOST_HITS)
_CLOSURE = p.Count("limit", "The most concepts to return.", default=1000)


def _text(name: str) -> str:
    return p.Text(name, "").read()


def search(thesaurus: Thesaurus, part: Part | None) -> Json:
    named = [thesaurus.part(key) for key in _text("vocab").split()]
    parts = [part] if part else named or list(thesaurus.parts.values())
    found = thesaurus.matching(p.Words("query", "A label; * is any text.").read(), parts)
    kinds = _text("type").split()
    if kinds and not {"skos:Concept", SKOS + "Concept"}.intersection(kinds):
        found = []
    if parent := _text("parent"):
        below = walk(thesaurus.catalogue, [thesaurus.concept(parent).id], (Step.DOWN,)).distance
        found = [naming for naming in found if below.get(naming.node)]
    if group := _text("group"):
        node = thesaurus.catalogue.nodes_at([group]).get(group)
        members = {
            member.id
            for member in members_by_group(thesaurus.catalogue).get(node.id if node else 0, ())
        }
        found = [naming for naming in found if naming.node in members]
    if p.Flag("unique", "").read():
        best: dict[int, Naming] = {}
        for naming in sorted(found, key=lambda naming: naming.use):
            best.setdefault(naming.node, naming)
        found = [naming for naming in found if best[naming.node] is naming]
    page = found[OFFSET.read() :][: min(_HITS.read() or _MOST_HITS, _MOST_HITS)]
    return {"results": _results(thesaurus, page)}


def lookup(thesaurus: Thesaurus, part: Part) -> Json:
    """Returns the concepts that match the label best, by spelling and by the label's use."""
    text = clean(p.Words("label", "A label.").read())
    found = thesaurus.matching(text.replace("*", " "), [part])
    if not found:
        raise NotFoundError(f'No concept has the label "{text}".')

    def rank(naming: Naming) -> tuple[bool, int, bool]:
        return fold(naming.text) != fold(text), naming.use, naming.text != text

    first = min(map(rank, found))
    best = {naming.node: naming for naming in found if rank(naming) == first}
    return {"result": _results(thesaurus, list(best.values()))}


def _results(thesaurus: Thesaurus, namings: list[Naming]) -> list[Json]:
    ids, language = {naming.node for naming in namings}, _text("labellang")
    briefs = thesaurus.briefs(ids, language)
    results = []
    for naming in namings:
        brief = briefs[naming.node]
        part = thesaurus.part_of(brief.node)
        said = entry(brief) | {"type": ["skos:Concept"], "vocab": part.id if part else ""}
        key = "matchedPrefLabel" if naming.use == Use.PREFERRED and language else KEYS[naming.use]
        results.append(said | {key: naming.text, "lang": naming.language or brief.language})
    return results


def label(thesaurus: Thesaurus, part: Part | None) -> Json:
    node = thesaurus.concept(URI.read())
    said = entry(thesaurus.briefs([node.id])[node.id])
    for naming in thesaurus.namings([node.id]):
        if naming.use in (Use.ALTERNATIVE, Use.HIDDEN):
            said.setdefault(KEYS[naming.use], []).append(naming.text)
    return said


def _neighbours(thesaurus: Thesaurus, name: str, step: Step) -> Json:
    node = thesaurus.concept(URI.read())
    ids = {other for _, other in thesaurus.catalogue.steps([node.id], step)}
    return {"uri": node.iri, name: [entry(brief) for brief in thesaurus.briefs(ids).values()]}


def broader(thesaurus: Thesaurus, part: Part) -> Json:
    return _neighbours(thesaurus, "broader", Step.UP)


def narrower(thesaurus: Thesaurus, part: Part) -> Json:
    return _neighbours(thesaurus, "narrower", Step.DOWN)


def related(thesaurus: Thesaurus, part: Part) -> Json:
    return _neighbours(thesaurus, "related", Step.RELATED)


def _closure(thesaurus: Thesaurus, name: str, step: Step) -> tuple[str, dict[int, Json]]:
    """Returns the concept and all that the step reaches, nearest first, with their next steps."""
    catalogue, node = thesaurus.catalogue, thesaurus.concept(URI.read())
    ids = list(
        islice(walk(catalogue, [node.id], (step,)).distance, min(_CLOSURE.read(), _MOST_HITS))
    )
    briefs, steps = thesaurus.briefs(ids), sorted(set(catalogue.steps(ids, step)))
    iri_of = catalogue.iris({other for _, other in steps})
    found = {each: entry(briefs[each]) for each in ids}
    for each, other in steps:
        found[each].setdefault(name, []).append(iri_of[other])
    return node.iri, found


def all_broader(thesaurus: Thesaurus, part: Part) -> Json:
    iri, found = _closure(thesaurus, "broader", Step.UP)
    return {"uri": iri, "broaderTransitive": list(found.values())}


def all_narrower(thesaurus: Thesaurus, part: Part) -> Json:
    iri, found = _closure(thesaurus, "narrower", Step.DOWN)
    return {"uri": iri, "narrowerTransitive": list(found.values())}


def hierarchy(thesaurus: Thesaurus, part: Part) -> Json:
    """Returns the concept's ancestors, each with its children, for a tree opened at the concept."""
    iri, found = _closure(thesaurus, "broader", Step.UP)
    parents: dict[int, set[int]] = {}
    for parent, child in thesaurus.catalogue.steps(found, Step.DOWN):
        parents.setdefault(child, set()).add(parent)
    for child, brief in thesaurus.briefs(parents).items():
        for parent in parents[child]:
            found[parent].setdefault("narrower", []).append(entry(brief, "label"))
    listed = [said if "broader" in said else said | {"top": part.iri} for said in found.values()]
    return {"uri": iri, "broaderTransitive": listed}


def mappings(thesaurus: Thesaurus, part: Part) -> Json:
    catalogue, node = thesaurus.catalogue, thesaurus.concept(URI.read())
    links = {
        (edge.relation, edge.target)
        if edge.source == node.id
        else (INVERSE[edge.relation], edge.source)
        for edge in catalogue.edges_from([node.id]) + catalogue.edges_to([node.id])
        if edge.force != Force.CLAIMED and edge.relation.endswith(("Match", Relation.SAME_AS))
    }
    briefs = thesaurus.briefs({other for _, other in links})
    listed = [
        {
            "uri": briefs[other].node.iri,
            "prefLabel": briefs[other].label,
            "type": [f"{'owl' if relation == Relation.SAME_AS else 'skos'}:{relation}"],
            "from": {"memberSet": [{"uri": node.iri}]},
            "to": {"memberSet": [{"uri": briefs[other].node.iri}]},
            "fromScheme": {"uri": part.iri},
            "typeLabel": relation,
            "description": "",
            "hrefLink": briefs[other].node.iri,
            "lang": briefs[other].language,
            "vocabName": getattr(thesaurus.part_of(briefs[other].node), "title", ""),
        }
        for relation, other in sorted(links)
    ]
    return {"uri": node.iri, "mappings": listed}
