"""The union catalogue: clusters the records of one work and the names of one agent.

A unit is a work cluster (or an agent's), and a composite record is a golden record.

`linkage/` compares and clusters: two works in `linkage/works.py`, two agents in `agents.py`.
`units/` stores the clusters, `composites/` merges their values, and `editing/` sets the rules for
that. `queries/` reads units, `review/` decides pairs, and `table_linking/` is `archipel link`.
"""
