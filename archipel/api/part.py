"""The base class of the parts of `Network`, which share only the data directory."""

from contextlib import AbstractContextManager

from archipel.loading.pending import apply_pending
from archipel.store.directory import Directory, Snapshot


class Part:
    def __init__(self, directory: Directory) -> None:
        self.directory = directory

    def _snapshot(self) -> AbstractContextManager[Snapshot]:
        # A process may have been killed between storing an answer and applying it.
        apply_pending(self.directory)
        return self.directory.snapshot()
