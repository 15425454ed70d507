"""Learns from people's answers which pairs match, and chooses the pairs to ask about."""

from archipel.union_catalogue.linkage.learning.evaluation import Evaluation
from archipel.union_catalogue.linkage.learning.model import METHODS, Model, fit
from archipel.union_catalogue.linkage.learning.questions import uncertain
from archipel.union_catalogue.linkage.learning.tree import Condition, Rule

__all__ = ["METHODS", "Condition", "Evaluation", "Model", "Rule", "fit", "uncertain"]
