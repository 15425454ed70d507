"""Groups the surrogates of one unit by what they show."""

import re
from collections import Counter
from collections.abc import Sequence

from archipel.converters.standardising.titles import split_title
from archipel.union_catalogue.linkage.title_words import words_of

_SPELT_OUT = {
    "detail": r"dets?|dtl|dét|d[eé]tails?|detalj|dettaglio|partic(?:olare)?"
    r"|ausschn(?:itt)?|detailansicht",
    "exterior": r"ext|au(?:ß|ss)enansicht",
    "interior": r"int|innenansicht",
    "elevation": r"elev",
    "threequarter": r"3/4|¾|three[- ]quarters?",
    "front": r"frontal|vorderansicht",
    "back": r"rear|rückansicht",
    "side": r"seitenansicht",
    "": r"view|ansicht|vue|veduta|gen|general|générale|generale|overall|full|whole"
    r"|gesamtansicht|helbild|d['’]ensemble|d['’]insieme",
}
"""The word for a kind of view, and its other forms. The last row's say nothing of the view."""
_FORMS = [(re.compile(rf"(?<!\w)(?:{forms})(?!\w)"), word) for word, forms in _SPELT_OUT.items()]


def views(titles: Sequence[str], work_titles: Sequence[str] = ()) -> list[str]:
    """Names the view in each surrogate's title: equal for one view, empty for the whole work.

    The name is the commonest wording. Words in another order are the same view.

    >>> views(["David /det. head", "David (detail of the head)", "David", "Base"])
    ['det. head', 'det. head', '', 'Base']
    """
    titled = {_meaning(title) for title in work_titles}
    whole, known = set(titled), frozenset().union(*titled)
    wordings = []
    for title in titles:
        part = split_title(title, liberal=True)
        head, comma, rest = title.partition(", ")
        # In "David, X-radiograph (overall)", all that follows the work's title is the view.
        if comma and known and _meaning(head) in titled and _meaning(title) not in titled:
            title = rest
        # In "Head, detail", what comes first is no title of the work but part of the view.
        elif part and (not known or known & _meaning(part.work)):
            whole.add(_meaning(part.work))
            title = part.view
        wordings.append(title.strip())
    meanings = [_meaning(wording) for wording in wordings]
    names = dict.fromkeys((*whole, frozenset()), "")
    counted = Counter(zip(wordings, meanings, strict=True))
    for wording, meaning in sorted(counted, key=lambda v: (-counted[v], len(v[0]), v[0])):
        names.setdefault(meaning, wording)
    return [names[meaning] for meaning in meanings]


def _meaning(wording: str) -> frozenset[str]:
    wording = wording.lower()
    for form, word in _FORMS:
        wording = form.sub(word, wording)
    return frozenset(words_of(wording))
