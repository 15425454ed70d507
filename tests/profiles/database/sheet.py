"""Made profiles, as the table that C3PO exports, and what the store holds of them."""

import csv

from archipel.profiles.database import open_profile


def write(path, objects):
    """`objects` gives each name its (property, value, source) triples."""
    columns = dict.fromkeys(f"{p}({s})" for claims in objects.values() for p, _, s in claims)
    with path.open("w", newline="", encoding="utf-8") as file:
        sheet = csv.DictWriter(file, ["uid", *columns])
        sheet.writeheader()
        for name, claims in objects.items():
            sheet.writerow({"uid": name} | {f"{p}({s})": value for p, value, s in claims})
    return path


def said(property, **values):
    return [(property, value, f"{tool}:1") for tool, value in values.items()]


def rows(network, relation="resolved", collection="default"):
    with open_profile.opened(network.directory, collection) as connection:
        return sorted(connection.execute(f"FROM {relation}").fetchall())
