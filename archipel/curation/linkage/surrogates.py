"""Groups the surrogates of one unit by what they show."""

from collections.abc import Sequence


def views(titles: Sequence[str], work_titles: Sequence[str] = ()) -> list[str]:
    """A view's name for each surrogate's title: equal for one view, empty for the whole work."""
    whole = {title.casefold() for title in work_titles}
    return ["" if title.casefold() in whole else title.casefold() for title in titles]
