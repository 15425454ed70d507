"""Gives the OpenAPI schemas names that do not depend on where their classes stand in the code.

msgspec names a schema after its class, and after the class's module too where two classes share a
name. Generated clients use those names, so each such class gets a name of its own here.
"""

from typing import Any

_REFERENCE = "#/components/schemas/"
_NAMES = {
    "archipel.union_catalogue.composites.dry_run.FieldChange": "CompositeFieldChange",
    "archipel.profiles.analysis.model.Coverage": "PropertyCoverage",
    "archipel.profiles.analysis.model.Listed": "ListedObject",
    "archipel.profiles.analysis.model.Listing": "ObjectListing",
    "archipel.profiles.analysis.model.Overview": "ProfileOverview",
    "archipel.profiles.analysis.model.Reported": "ReportedValue",
    "archipel.profiles.database.results.Reported": "ReportedClaim",
    "archipel.editing.cataloguing.service.FieldChange": "RecordFieldChange",
    "archipel.editing.cataloguing.tree.Leaf": "FormField",
    "archipel.union_catalogue.editing.views.Offer": "SubstitutionOffer",
    "archipel.union_catalogue.editing.views.Offers": "SubstitutionOffers",
    "archipel.editing.term_list.Suggestion": "MappingSuggestion",
    "archipel.federation.offers.Listing": "PeerListing",
    "archipel.loading.difference.FieldChange": "LoadFieldChange",
    "archipel.loading.report.Tally": "LoadTally",
    "archipel.museum.scenarios.model.Offer": "ScenarioOffer",
    "archipel.museum.scenarios.model.Offers": "ScenarioOffers",
    "archipel.ontology.archive_terms.Term": "ArchiveTerm",
    "archipel.ontology.corrections.Value": "CorrectionValue",
    "archipel.ontology.model.Severity": "ProblemSeverity",
    "archipel.ontology.suggestions.Suggestion": "RuleSuggestion",
    "archipel.queries.browse.concept.Neighbour": "ConceptLink",
    "archipel.queries.browse.groups.Group": "ConceptGroup",
    "archipel.queries.browse.holdings.Overview": "NetworkOverview",
    "archipel.queries.browse.listings.Scope": "IndexScope",
    "archipel.queries.browse.properties.Value": "PropertyValue",
    "archipel.queries.browse.tree.Branch": "TreeBranch",
    "archipel.queries.glossary.phrases.Term": "GlossaryTerm",
    "archipel.queries.records.fields.Coverage": "FieldCoverage",
    "archipel.queries.records.record_search.Group": "RecordGroup",
    "archipel.queries.records.tallies.Tally": "FacetValue",
    "archipel.queries.autocomplete.Suggestion": "ConceptCompletion",
    "archipel.union_catalogue.queries.model.Neighbour": "UnitNeighbour",
    "archipel.reasoning.validation.rules.codes.Severity": "FindingSeverity",
    "archipel.union_catalogue.review.training.Leaf": "DecisionTreeLeaf",
    "archipel.review.queue.Listed": "ListedPair",
    "archipel.profiles.suggestions.review.Suggestions": "RuleSuggestions",
    "archipel.server.browser_parameters.Suggestions": "ConceptCompletions",
    "archipel.union_catalogue.composites.rule_log.Branch": "ValueTreeBranch",
    "archipel.union_catalogue.composites.rule_log.Scope": "CompositeRuleScope",
}


def with_stable_names(document: dict[str, Any]) -> dict[str, Any]:
    """Returns the OpenAPI document with its schemas, and all references to them, renamed."""
    schemas = document["components"]["schemas"]
    names = {name: _NAMES.get(name, name) for name in schemas}
    for name, schema in schemas.items():
        if name.startswith("archipel.") and (items := schema.get("properties", {}).get("items")):
            # A page of such classes is named after the class that it holds.
            held = items.get("items", {}).get("$ref", "").removeprefix(_REFERENCE)
            names[name] = _NAMES.get(name, f"Page_{names.get(held, held)}_")

    def renamed(part: Any) -> Any:
        if isinstance(part, dict):
            return {key: renamed(value) for key, value in part.items()}
        if isinstance(part, list):
            return [renamed(value) for value in part]
        if isinstance(part, str) and part.startswith(_REFERENCE):
            return _REFERENCE + names[part.removeprefix(_REFERENCE)]
        return part

    result: dict[str, Any] = renamed(document)
    schemas = result["components"]["schemas"]
    result["components"]["schemas"] = {names[name]: schema for name, schema in schemas.items()}
    return result
