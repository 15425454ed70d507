"""Reads the id by which peers and external stores tell this node from others."""

from archipel.store.directory import Directory


def node_id(directory: Directory) -> str:
    with directory.people() as people:
        return str(people.execute("SELECT id FROM identity").fetchone()[0])
