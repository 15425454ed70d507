"""The report of what a sync did, in counts and in words."""

from dataclasses import dataclass

from archipel.federation.peers import State
from archipel.ontology.model import Problem


@dataclass(frozen=True, slots=True)
class SyncReport:
    peer: str
    state: State
    cause: str = ""
    """Why it is not synced."""
    base_copied: int = 0
    """Base concepts that were added or replaced."""
    base_differs: bool = False
    added: int = 0
    replaced: int = 0
    removed: int = 0
    passed_over: int = 0
    """Concepts that hang from nothing here, or that somebody else owns."""
    adopted: int = 0
    dropped: int = 0
    candidates: int = 0
    problems: tuple[Problem, ...] = ()

    @property
    def changed(self) -> bool:
        return bool(self.base_copied or self.added or self.replaced or self.removed)

    def summary(self) -> str:
        counts = {
            "base concepts copied": self.base_copied,
            "concepts added": self.added,
            "concepts replaced": self.replaced,
            "concepts removed": self.removed,
            "decisions adopted": self.adopted,
            "decisions dropped": self.dropped,
            "new pairs for review": self.candidates,
        }
        said = "; ".join(f"{what}: {count:,}" for what, count in counts.items() if count)
        return f"{self.peer} is {self.state} ({said or 'nothing changed'})."

    def warnings(self) -> list[str]:
        lines = [f"{self.peer} is not synced: {self.cause.rstrip('.')}."] if self.cause else []
        if self.passed_over:
            lines.append(
                f"Concepts of {self.peer} passed over, as they hang from nothing here or have"
                f" another owner: {self.passed_over:,}."
            )
        if self.base_differs:
            lines.append(
                f"The base vocabulary of {self.peer} differs from ours."
                " `archipel peer sync NAME --base` loads a peer's over a node's own."
            )
        return lines
