"""Random networks with own vocabularies, terms and mappings, and a naive reading of their rules."""

from dataclasses import dataclass, field

from archipel.ontology.iris import term_iri
from tests.networks import EX, concept

ARCHIVES = ("x", "y", "z")
MATCHES = ("asked", "equivalent", "narrower", "lifted", "mentioned")
PREDICATES = {"material": "vra:material", "work_type": "dcterms:type"}
_STATED = {
    "same": [":{0} skos:exactMatch :{1} .", ":{1} skos:exactMatch :{0} ."],
    "narrower": [":{0} skos:broadMatch :{1} .", ":{1} skos:narrowMatch :{0} ."],
}


@dataclass
class Plan:
    """Every name is also its label, and no two are alike, so the matcher maps nothing."""

    parents: dict = field(default_factory=dict)
    """Of each concept, base or own."""
    owners: dict = field(default_factory=dict)
    """Of each concept and term; empty for the base."""
    fields: dict = field(default_factory=dict)
    """Of each term."""
    mappings: dict = field(default_factory=dict)
    """For each (term or own concept, base concept): same or narrower."""
    stated: set = field(default_factory=set)
    """The mappings that stand in an archive's file. An editor makes the others."""
    records: dict = field(default_factory=dict)
    """For each: its archive, its concepts and terms, and the name in its title."""

    def iri(self, name):
        if name in self.fields:
            return term_iri(self.owners[name], self.fields[name], name)
        return EX + name

    def base(self):
        return "".join(self._concept(name) for name in self.parents if not self.owners[name])

    def export(self, archive, random):
        text = "".join(self._concept(name) for name in self.parents if self.owners[name] == archive)
        for pair in sorted(self.stated):
            if self.owners[pair[0]] == archive:
                text += random.choice(_STATED[self.mappings[pair]]).format(*pair) + "\n"
        for name, (holder, named, mentioned) in self.records.items():
            if holder == archive:
                said = [f':{name} a vra:Work ; dcterms:title "Study of {mentioned}s"']
                said += [f"dcterms:subject :{each}" for each in named if each not in self.fields]
                for predicate_field, predicate in PREDICATES.items():
                    # Two materials are written as one compound value.
                    terms = [each for each in named if self.fields.get(each) == predicate_field]
                    values = [" on ".join(terms)] if predicate_field == "material" else terms
                    said += [f'{predicate} "{value}"' for value in values if value]
                text += " ; ".join(said) + " .\n"
        return text

    def decisions(self, archive):
        return [
            (self.iri(source), EX + target, relation)
            for (source, target), relation in self.mappings.items()
            if self.owners[source] == archive and (source, target) not in self.stated
        ]

    def load(self, site, archive, random):
        site.load(self.export(archive, random), archive=archive, own_vocabulary=True)
        site.network.terms().decide(archive, self.decisions(archive))

    def _concept(self, name):
        return concept(name, *(f"skos:broader :{up}" for up in self.parents[name]), label=name)


def random_plan(random):
    plan = Plan()

    def named(owner):
        name = "".join(random.choices("bcdfgklmnprt", k=9))
        plan.owners[name] = owner
        return name

    def hierarchy(owner, size):
        names = []
        for _ in range(size):
            parents = random.sample(names, min(len(names), random.choice([0, 1, 1, 2])))
            names.append(name := named(owner))
            plan.parents[name] = parents
        return names

    base = hierarchy("", 7)
    for archive in ARCHIVES:
        own = hierarchy(archive, 5)
        terms = [named(archive) for _ in range(4)]
        plan.fields |= {term: random.choice(list(PREDICATES)) for term in terms}
        for source in own + terms:
            for target in random.sample(base, random.choice([0, 0, 1, 1, 2])):
                plan.mappings[source, target] = random.choice(["same", "narrower"])
                if source in own and random.random() < 0.5:
                    plan.stated.add((source, target))
        for number, first in enumerate(own + terms + random.sample(base, 2)):
            others = random.sample(own + terms, random.choice([0, 0, 1]))
            filed = list(dict.fromkeys([first, *others]))
            plan.records[f"{archive}{number}"] = archive, filed, random.choice(list(plan.owners))
    return plan


class Naive:
    """The rules of docs/developing/semantics.md, as sets."""

    def __init__(self, plan):
        self.plan = plan

    def below(self, name):
        """The concept or term, and all under it in its own hierarchy."""
        children = [child for child, parents in self.plan.parents.items() if name in parents]
        return {name}.union(*map(self.below, children))

    def sources(self, targets, *relations):
        rows = self.plan.mappings.items()
        return {source for (source, target), how in rows if target in targets and how in relations}

    def targets(self, sources, *relations):
        rows = self.plan.mappings.items()
        return {target for (source, target), how in rows if source in sources and how in relations}

    def under_base(self, name):
        below = self.below(name)
        return below.union(*map(self.below, self.sources(below, "same", "narrower")))

    def reach(self, name):
        """The best kind of match of each concept and term that the name leads to."""
        if not self.plan.owners[name]:
            tiers = [{name}, self.sources({name}, "same"), self.under_base(name), set()]
        else:
            below, same = self.below(name), {name}
            for _ in self.plan.owners:
                same |= self.targets(same & below, "same") | self.sources(same, "same")
            narrower = below.union(*map(self.under_base, self.targets(below, "same")))
            tiers = [{name}, same, narrower, self.lifted(name)]
        return {each: MATCHES[place] for place in (3, 2, 1, 0) for each in tiers[place]}

    def lifted(self, name):
        if self.targets({name}, "same"):
            return set()
        above = self.targets({name, *self.plan.parents.get(name, ())}, "same", "narrower")
        lowest = {each for each in above if self.below(each) & above == {each}}
        return lowest | self.sources(lowest, "same", "narrower")

    def records(self, name, *, direct=False, field=None, mentions=False):
        reach = {c: m for c, m in self.reach(name).items() if not direct or m in MATCHES[:2]}
        found = {}
        for record, (_, filed, mentioned) in self.plan.records.items():
            filed = [
                each for each in filed if field in (None, self.plan.fields.get(each, "subject"))
            ]
            matches = [reach[each] for each in filed if each in reach]
            if mentions and not field and reach.get(mentioned) in MATCHES[:3]:
                matches.append("mentioned")
            if matches:
                found[record] = min(matches, key=MATCHES.index)
        return found
