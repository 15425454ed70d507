"""Asks reviewers about pairs, and records their Likert answers in the journal.

`queue.py` orders the questions, and `actions.py` checks each answer. `reasoning/verdicts.py`
counts the answers, and they take effect in `loading/mappings/decisions.py`.
"""
