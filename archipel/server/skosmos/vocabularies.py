"""Answers the Skosmos routes about whole vocabularies."""

from datetime import UTC, datetime

from archipel.errors import NotFoundError
from archipel.ontology.graph import Kind
from archipel.ontology.namespaces import SKOS
from archipel.queries.browse.groups import members_by_group
from archipel.queries.thesaurus import Part, Thesaurus
from archipel.server import parameters as p
from archipel.server.skosmos.shapes import KEYS, OFFSET, URI, Json, entry
from archipel.store.labels import Use

_LIMIT = p.Count("limit", "The most concepts to return.", default=200, most=10_000)


def listed(thesaurus: Thesaurus, part: None) -> Json:
    parts = thesaurus.parts.values()
    return {"vocabularies": [{"uri": e.id, "id": e.id, "title": e.title} for e in parts]}


def types(thesaurus: Thesaurus, part: Part | None) -> Json:
    return {"types": [{"uri": SKOS + name, "label": name} for name in ("Concept", "Collection")]}


def described(thesaurus: Thesaurus, part: Part) -> Json:
    languages = [language for language in thesaurus.label_counts(part) if language]
    scheme = {"uri": part.iri, "type": "skos:ConceptScheme", "title": part.title}
    return {
        "id": part.id,
        "title": part.title,
        "defaultLanguage": languages[0] if languages else "",
        "languages": languages,
        "conceptschemes": [scheme | {"label": part.title}],
    }


def top_concepts(thesaurus: Thesaurus, part: Part) -> Json:
    wanted = p.Text("scheme", "The IRI of a concept scheme.").read() in ("", part.iri)
    tops = thesaurus.briefs(thesaurus.tops(part) if wanted else ()).values()
    listed = [entry(top, "label") | {"topConceptOf": part.iri} for top in tops]
    return {"uri": part.iri, "topconcepts": listed}


def statistics(thesaurus: Thesaurus, part: Part) -> Json:
    concepts = {
        "class": SKOS + "Concept",
        "label": "Concept",
        "count": thesaurus.size(part),
        "deprecatedCount": thesaurus.size(part, Kind.WITHDRAWN),
    }
    return {"id": part.id, "title": part.title, "concepts": concepts, "subTypes": []}


def label_statistics(thesaurus: Thesaurus, part: Part) -> Json:
    languages = [
        {
            "language": language,
            "properties": [
                {"property": f"skos:{KEYS[use]}", "labels": n} for use, n in uses.items()
            ],
        }
        for language, uses in thesaurus.label_counts(part).items()
    ]
    return {"id": part.id, "title": part.title, "languages": languages}


def letters(thesaurus: Thesaurus, part: Part) -> Json:
    return {"indexLetters": [_letter(letter) for letter in thesaurus.letters(part)]}


def under_letter(thesaurus: Thesaurus, part: Part, letter: str) -> Json:
    index = {_letter(each): namings for each, namings in thesaurus.letters(part).items()}
    namings = index.get(letter.capitalize(), [])
    briefs = thesaurus.briefs({naming.node for naming in namings})
    return {
        # The description requires this here too.
        "indexLetters": list(index),
        "indexConcepts": [
            entry(briefs[naming.node])
            | {"lang": naming.language}
            | ({} if naming.use == Use.PREFERRED else {"altLabel": naming.text})
            for naming in namings
        ],
    }


def _letter(ours: str) -> str:
    return "0-9" if ours == "#" else ours


def changes(thesaurus: Thesaurus, part: Part, event: str) -> Json:
    found = thesaurus.changes(part, event, _LIMIT.read(), OFFSET.read())
    briefs = thesaurus.briefs([node for node, _ in found])
    return {
        "changeList": [
            entry(briefs[node]) | {"date": datetime.fromtimestamp(time, UTC).isoformat()}
            for node, time in found
        ]
    }


def groups(thesaurus: Thesaurus, part: Part) -> Json:
    """Returns the groups that hold a concept of the vocabulary, or hold a group that does."""
    members = members_by_group(thesaurus.catalogue)
    ours = {group for group, nodes in members.items() if any(map(part.holds, nodes))}
    while more := {g for g in members.keys() - ours if any(n.id in ours for n in members[g])}:
        ours |= more
    return {
        "groups": [
            entry(brief)
            | {"hasMembers": True, "childGroups": [n.iri for n in members[group] if n.id in ours]}
            for group, brief in thesaurus.briefs(ours).items()
        ]
    }


def group_members(thesaurus: Thesaurus, part: Part) -> Json:
    iri, members = URI.read(), members_by_group(thesaurus.catalogue)
    group = thesaurus.catalogue.nodes_at([iri]).get(iri)
    if not group or group.id not in members:
        raise NotFoundError(f'No group has the IRI "{iri}".')
    listed = [
        entry(brief)
        | {"type": ["skos:Collection" if node in members else "skos:Concept"]}
        | {"hasMembers": bool(members.get(node))}
        for node, brief in thesaurus.briefs([node.id for node in members[group.id]]).items()
    ]
    return {"uri": iri, "members": listed}
