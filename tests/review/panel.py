"""A small made network under review, in which pairs are named by their concepts."""

from archipel.accounts.roles import Account, Role
from archipel.api.review import Review
from archipel.ontology.review import pair_id
from tests.networks import ART, EX, Site, concept, work

# Only the two concepts labelled "Bronzes" look alike, so all other pairs come from people.
MUSEUM = (
    concept("m-bronze", "skos:broader :sculpture", label="Bronzes")
    + concept("m-bust", "skos:broader :m-bronze", label="Hermai")
    + concept("m-icon", "skos:broader :painting", label="Icon")
    + work("horse", ":m-bronze")
    + work("mayor", ":m-bust")
    + work("saint", ":m-icon")
)
CHURCH = (
    concept("c-bronze", "skos:broader :sculpture", label="Bronzes")
    + concept("c-bell", "skos:broader :c-bronze", label="Glocke")
    + concept("c-panel", "skos:broader :painting", label="Tafel")
    + work("door", ":c-bronze")
    + work("gloriosa", ":c-bell")
    + work("altarpiece", ":c-panel")
)


def pair(one, other):
    return pair_id(EX + one, EX + other)


BRONZE = pair("c-bronze", "m-bronze")


class Panel(Site):
    def __init__(self, folder):
        super().__init__(folder)
        self.review = self.network.review()

    def fill(self):
        return self.start_with(ART, museum=MUSEUM, church=CHURCH)

    def as_(self, name, role=Role.REVIEWER, *archives):
        return Review(self.network.directory, Account(name, role, archives))

    def answer(self, pair, question, *values):
        """One answer each from the reviewers r0, r1 and so on."""
        for number, value in enumerate(values):
            receipt = self.as_(f"r{number}").answer(pair, question, value)
        return receipt

    def propose(self, one, other, relation="same"):
        return self.review.propose(EX + one, EX + other, relation=relation).pair

    def decide(self, one, outcome, other):
        """Settles how the first stands to the second."""
        if one > other:
            outcome = {"narrower": "broader", "broader": "narrower"}.get(outcome, outcome)
        return self.review.settle(self.propose(one, other), outcome).candidate

    def status(self, pair):
        return self.review.pair(pair).candidate.status

    def relation(self, one, other):
        return self.network.why(EX + one, EX + other).relation

    def waiting(self, name="r0"):
        return [asking.candidate.id for asking in self.as_(name).queue().items]
