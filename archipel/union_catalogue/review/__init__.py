"""Review of pairs of works and of agents: answers, merges, splits and the trained model."""
