"""Made profiles, loaded from a table in the form of C3PO's export."""

import csv

SVG_RULE = """Rule "SVG" {
    trigger = [(format, "SVG", "Droid"), (format, "XML", "Jhove")],
    action = REMOVE values [(format, "XML", "Jhove")]
}"""


def load_profile(site, objects, collection="default"):
    """`objects` maps each name to its values by `property(tool:version)`."""
    columns = dict.fromkeys(["uid", "format(Droid:6)", *(c for o in objects.values() for c in o)])
    with (path := site.folder / "profile.csv").open("w", newline="", encoding="utf-8") as stream:
        writer = csv.DictWriter(stream, columns)
        writer.writeheader()
        writer.writerows({"uid": name, **values} for name, values in objects.items())
    return site.network.profiles(collection=collection).load(path)


def reported(droid, jhove=None, **more):
    formats = {"format(Droid:6)": droid, "format(Jhove:1.5)": jhove or droid}
    return formats | {f"{name}(Jhove:1.5)": value for name, value in more.items()}
