"""Offers the node's own records as an OAI-PMH 2.0 repository."""

from archipel.queries.oai.arguments import VERBS
from archipel.queries.oai.provider import Repository, answer

__all__ = ["VERBS", "Repository", "answer"]
