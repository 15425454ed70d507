"""Record linkage on plain data, without a store: which records describe one work or agent.

`works.py` compares two works, and `agents.py` two agents. `engine.py` runs them on the pairs that
`blocking.py` chooses, `clustering.py` groups the matches, and `learning/` refines the scores.
"""
