"""Learns from people's answers which pairs match, and chooses the pairs to ask about."""

from archipel.curation.linkage.learning.asking import uncertain
from archipel.curation.linkage.learning.evaluation import Evaluation
from archipel.curation.linkage.learning.fitting import METHODS, Model, fit
from archipel.curation.linkage.learning.tree import Condition, Rule

__all__ = ["METHODS", "Condition", "Evaluation", "Model", "Rule", "fit", "uncertain"]
