"""The peer of benchmarks/clustering.py. It runs in an environment that has Splink 5.

It is given cleaned columns (views, articles, accents, word order and units dealt with), term
frequencies, six blocking rules, and training as its manual advises.
"""

import sys

import duckdb
import splink.comparison_library as cl
from splink import DuckDBAPI, Linker, SettingsCreator, block_on

CLEANED = r"""
create macro words(text) as list_filter(
    regexp_split_to_array(lower(strip_accents(text)), '[^a-z0-9]+'),
    lambda w: w not in ('', 'the', 'la', 'die', 'of', 'with', 'in', 'and', 'no'));
create table works as
with raw as (
    select *,
        list_sort(list_transform(
            words(regexp_replace(title, '( /det| \(detail|: general view|, side view).*', '')),
            lambda w: rtrim(w, 's'))) as tokens,
        words(regexp_replace(creator, '(.*), (.*)', '\2 \1')) as name,
        if(dimensions like '%in.', 2.54, 1) as unit
    from read_csv(getvariable('path'), all_varchar = true))
select id::int as unique_id, array_to_string(tokens, ' ') as title, tokens,
    tokens[1] as first_word, tokens[-1] as last_word, name[-1] as surname,
    if(len(name) > 1, name[1], null) as forename, type, place,
    try_cast(regexp_extract(date, '\d{4}') as int) as year,
    try_cast(split_part(dimensions, ' ', 1) as double) * unit as height,
    try_cast(split_part(dimensions, ' ', 3) as double) * unit as width
from raw
"""


def levels(name: str, column: str, *conditions: str) -> cl.CustomComparison:
    missing = {"sql_condition": f"{column}_l is null or {column}_r is null", "is_null_level": True}
    others = [{"sql_condition": condition} for condition in (*conditions, "ELSE")]
    return cl.CustomComparison([missing, *others], name)


def main(table: str, labels: str, threshold: str) -> None:
    connection = duckdb.connect(config={"threads": 2})
    connection.execute("set variable path = ?", [table])
    connection.execute(CLEANED)
    shared = "len(list_intersect(tokens_l, tokens_r)) / greatest(len(tokens_l), len(tokens_r))"
    title = (
        levels(
            "title",
            "title",
            "title_l = title_r",
            "levenshtein(title_l, title_r) <= 2",
            f"{shared} > 0.6",
        )
        .get_comparison("duckdb")
        .as_dict()
    )
    title["comparison_levels"][1]["tf_adjustment_column"] = "title"
    settings = SettingsCreator(
        link_type="dedupe_only",
        comparisons=[
            title,
            cl.LevenshteinAtThresholds("surname", 1).configure(term_frequency_adjustments=True),
            levels(
                "forename", "forename", "forename_l = forename_r", "forename_l[1] = forename_r[1]"
            ),
            levels("year", "year", *(f"abs(year_l - year_r) <= {gap}" for gap in (0, 4, 12))),
            levels("size", "height", "abs(height_l - height_r) + abs(width_l - width_r) < 2.5"),
            cl.ExactMatch("type"),
            cl.ExactMatch("place").configure(term_frequency_adjustments=True),
        ],
        blocking_rules_to_generate_predictions=[
            block_on("title", "surname"),
            block_on("title", "year"),
            "l.title = r.title and len(l.tokens) > 2",
            block_on("surname", "first_word"),
            block_on("surname", "last_word"),
            block_on("surname", "year"),
        ],
        retain_matching_columns=False,
    )
    linker = Linker(DuckDBAPI(connection).register("works"), settings)
    training = linker.training
    training.estimate_probability_two_random_records_match(
        [block_on("title", "surname", "year")], recall=0.4
    )
    training.estimate_u_using_random_sampling(max_pairs=2e6, seed=1)
    training.estimate_parameters_using_expectation_maximisation(block_on("title", "surname"))
    training.estimate_parameters_using_expectation_maximisation(block_on("year", "place", "type"))
    pairs = linker.inference.predict(threshold_match_probability=float(threshold))
    clusters = linker.clustering.cluster_pairwise_predictions_at_threshold(pairs, float(threshold))
    ordered = clusters.as_duckdbpyrelation().order("unique_id").select("cluster_id")
    ordered.write_csv(labels, header=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
