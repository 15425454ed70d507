"""Formats composite records, their rules and their substitutions as lines of text."""

from typing import TYPE_CHECKING

from archipel.cli.terminal import counted

if TYPE_CHECKING:
    from archipel.union_catalogue.composites.model import Composite, SourcedValue
    from archipel.union_catalogue.editing import views as v


def composite(record: "Composite") -> list[str]:
    lines = [f"View: {record.view or 'unnamed'}" if record.scope == "view" else record.unit]
    for field in record.fields:
        about = [str(field.rule)]
        if field.instead_of:
            about.append(f"as {field.instead_of} could not decide")
        if field.confidence is not None:
            about.append(f"confidence {field.confidence:.2f}")
        lines.append(f"{field.field} ({', '.join(about)}){'' if field.values else ': undecided'}")
        lines += [line for value in field.values for line in _value("", value)]
        lines += [line for value in field.variants for line in _value("variant: ", value)]
    return lines + [line for view in record.views for line in ("", *composite(view))]


def _value(lead: str, value: "SourcedValue") -> list[str]:
    return [f"  {lead}{value.text}"] + [
        f"      {source.archive or 'base'} {source.record}"
        + ("" if source.text == value.text else f' as "{source.text}"')
        + (f" ({source.note})" if source.note else "")
        for source in value.sources
    ]


def rules(found: "v.FieldRules") -> list[str]:
    width = max(len(each.field) for each in found.rules)
    return [
        f"{each.field:{width}}  {' '.join((each.rule, *each.archives))}"
        + ("" if each.rule == each.default else f" (default: {each.default})")
        for each in found.rules
    ]


def offers(found: "v.Offers") -> list[str]:
    lines = [
        line
        for offer in found.offers.items
        for line in (_offer(offer), *(f"    {_change(case)}" for case in offer.samples))
    ]
    shown = f"{len(found.offers.items):,} of {found.offers.total:,} shown"
    read = counted(found.units, "unit")
    if found.units_read < found.units:
        read = f"a sample of {found.units_read:,} of {read}"
    return [*lines, f"{shown}, from {read} with several members."]


def _offer(offer: "v.Offer") -> str:
    about = offer.substitution
    change = f'{about.scope} {about.field}: "{about.shorter}" → "{about.longer}"'
    return f"{offer.id}  {change}, {counted(offer.count, 'case')}"


def _change(case: "v.Occurrence") -> str:
    return f"{case.shorter} → {case.longer}  {case.unit}"


def tagging(found: "v.Tagging") -> list[str]:
    from archipel.union_catalogue.composites.trees import sentence

    lines = [f"{_offer(found.offer)}, {found.offer.reply or 'open'}"] if found.offer else []
    for case in found.cases.items:
        tag = {None: "untagged", True: "correct", False: "incorrect"}[case.tagged]
        lines.append(
            f"{case.case}  {tag}, {'applied' if case.applied else 'left'}: {_change(case)}"
        )
    if found.adopted:
        lines += ["The tree in force:", *(f"  {sentence(each)}" for each in found.adopted)]
    if found.fitted and found.fitted != found.adopted:
        lines.append(f"The tags give this tree, for {counted(found.fitted_applies, 'case')}:")
        lines += [f"  {sentence(each)}" for each in found.fitted]
    return lines


def action(made: "v.CompositeAct") -> list[str]:
    undone = f" (undone by {made.undone_by})" if made.undone_by else ""
    return [f"Act {made.number}{undone}: {made.words}; by {made.actor}, {made.time}"]


def history(found: "v.CompositeHistory") -> list[str]:
    return [line for each in found.acts.items for line in action(each)] or ["None yet."]
