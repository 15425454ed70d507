"""Standardises records: reads dates as years, splits slides from works, and replaces variants."""

from archipel.converters.standardising.dates import Years, read_date
from archipel.converters.standardising.dictionary import Variant
from archipel.converters.standardising.step import as_split, standardise
from archipel.converters.standardising.surrogates import Split
from archipel.converters.standardising.titles import SplitTitle, split_title
from archipel.converters.standardising.years import with_years, without_years, years_of

__all__ = [
    "Split",
    "SplitTitle",
    "Variant",
    "Years",
    "as_split",
    "read_date",
    "split_title",
    "standardise",
    "with_years",
    "without_years",
    "years_of",
]
