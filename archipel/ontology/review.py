"""Defines the matcher's proposals, the events of review, and the pairs under review."""

from enum import IntEnum, StrEnum
from hashlib import blake2b

from msgspec import Struct

from archipel.ontology.model import Relation


class Outcome(StrEnum):
    """How one concept stands to another. Reviewers are asked about the first three."""

    SAME = "same"
    NARROWER = "narrower"
    BROADER = "broader"
    RELATED = "related"
    CLOSE = "close"
    DISTINCT = "distinct"

    @property
    def inverse(self) -> "Outcome":
        """Returns the same relation, seen from the other concept."""
        swapped = {Outcome.NARROWER: Outcome.BROADER, Outcome.BROADER: Outcome.NARROWER}
        return swapped.get(self, self)


QUESTIONS = (Outcome.SAME, Outcome.NARROWER, Outcome.BROADER)

ASSERTS: dict[Outcome, tuple[Relation, ...]] = {
    Outcome.SAME: (Relation.EXACT_MATCH, Relation.SAME_AS),
    Outcome.NARROWER: (Relation.BROAD_MATCH,),
    Outcome.BROADER: (Relation.NARROW_MATCH,),
    Outcome.RELATED: (Relation.RELATED_MATCH,),
    Outcome.CLOSE: (Relation.CLOSE_MATCH,),
    Outcome.DISTINCT: (),
}
"""The links from the first concept to the second that each outcome stands for."""

OUTCOMES: dict[str, Outcome] = {
    **{relation: outcome for outcome, relations in ASSERTS.items() for relation in relations},
    Relation.BROADER: Outcome.NARROWER,
    Relation.NARROWER: Outcome.BROADER,
    Relation.RELATED: Outcome.RELATED,
}


class Part(Struct, frozen=True, gc=False):
    """One measure's share in a score, from 0 to 1. `detail` reads the same from either concept."""

    measure: str
    value: float
    detail: str = ""


class Proposal(Struct, frozen=True, gc=False):
    """The matcher's view: how `source` probably stands to `target`."""

    source: str
    relation: Outcome
    target: str
    score: float
    parts: tuple[Part, ...] = ()
    sure: bool = False
    """Whether it comes into force without review. Only a mapping can be sure."""
    refuted: bool = False
    """Whether the labels are equal, but something speaks against the match."""
    cited: bool = False
    """Whether the file itself names the target, by its IRI or id."""


class Correspondence(Struct, frozen=True, gc=False, omit_defaults=True):
    """One row of a mapping file, read or to be written."""

    source: str
    relation: Outcome
    target: str
    source_label: str = ""
    target_label: str = ""
    confidence: float | None = None
    provenance: tuple[tuple[str, str], ...] = ()
    """SSSOM slots with their values, such as mapping_justification and author_id."""


def pair_id(one: str, other: str) -> str:
    """Returns the id of a pair of concepts, which is the same in either order."""
    return blake2b(" ".join(sorted((one, other))).encode(), digest_size=8).hexdigest()


CONCEPT = "concept"
"""The kind of pair that is meant where none is named."""


def kind_of(pair: str) -> str:
    """Returns the kind in a pair id's prefix (`work-3f…`), so two IRIs can pair in two kinds."""
    kind, dash, _ = pair.partition("-")
    return kind if dash else CONCEPT


class Action(StrEnum):
    ANSWER = "answer"
    SKIP = "skip"
    UNDO = "undo"
    COMMENT = "comment"
    PROPOSE = "propose"
    SETTLE = "settle"
    REVOKE = "revoke"
    QUORUM = "quorum"
    ADOPT = "adopt"
    """A peer's decision arrives."""
    DROP = "drop"
    LEARN = "learn"
    """A model is put to use: `relation` is its method, and `value` its number of answers."""


ACT = "act"
"""In the provenance of the events that one merge or split makes: which of the two it is.
The decisions on terms that an editor makes in one step have `TERM_STEP` and the archive there."""
TERM_STEP = "terms of "
PART = "part"
"""A provenance key on an action's later events: how far each lies behind the first."""
MODEL = "model"
"""A provenance key on an event that puts a model to use: the model, as JSON."""

PEER_ACTOR = "peer:"
"""With the peer's name, the actor of its events. No account's name has a colon."""


class Trust(IntEnum):
    """Why a peer's decision counts at this node."""

    NONE = 0
    """It counts only if one of this node's archives is a party to it."""
    TRUSTED_PEER = 1
    OWNER = 2
    """The peer maps a term or own concept of one of its archives."""


class Event(Struct, frozen=True, gc=False):
    """One review action. `source` is the pair's lesser IRI, and `relation` is read from it.

    The versions say what the two concepts were like at the time. `value` is an answer from 1 to 5,
    the number of the event undone, a new quorum, or the `Trust` in a peer's decision.
    """

    number: int
    time: str
    actor: str
    action: str
    pair: str = ""
    source: str = ""
    target: str = ""
    source_version: str = ""
    target_version: str = ""
    relation: str = ""
    value: int = 0
    comment: str = ""
    provenance: tuple[tuple[str, str], ...] = ()


class Status(StrEnum):
    OPEN = "open"
    DISPUTED = "disputed"
    ACCEPTED = "accepted"
    HELD = "held"
    """Accepted, but its link would break a rule."""
    DISTINCT = "distinct"
    IMPLIED = "implied"
    """Other links already answer its questions."""


class Candidate(Struct, frozen=True, gc=False):
    """A pair under review, as the catalogue holds it. `source` is the lesser IRI."""

    node: int
    pair: str
    source: str
    target: str
    versions: tuple[str, str] = ("", "")
    relation: Outcome = Outcome.SAME
    """The relation that is proposed."""
    score: float = 0
    parts: tuple[Part, ...] = ()
    matched: bool = False
    """Whether the matcher proposes it, and not just a file or a person."""
    claims: tuple[str, ...] = ()
    """What archives' files state about it, in words."""
    between_archives: bool = False
    status: Status = Status.OPEN
    outcome: Outcome | None = None
    reason: str = ""
    """Why it is held."""
    provenance: tuple[tuple[str, str], ...] = ()
    records: int = 0
    """How many records lie under its two concepts."""
    right: bool | None = None
    """Whether reviewers agree with the proposed relation so far, quorum or not."""
    peer: str = ""
    """Whose decision it is, if not this node's."""
    sure: bool = False
    refuted: bool = False
    """These two are as in the matcher's proposal."""
    automatic: bool = False
    """Whether it is in force because the matcher is sure, and nobody has decided it."""
