"""Every mart is tested for its key, and against a parent."""

from negawatt.pipeline.building.manifest import load_manifest

# These have no parent, or name only what a user may leave unknown or may since have retracted.
NO_PARENT = {
    "capacity_days",
    "cbl_certifications",
    "cbl_methods",
    "customer_balances",
    "customer_payments",
    "deadlines",
    "dim_contracts",
    "dim_days",
    "dim_hours",
    "dim_locations",
    "dim_registrations",
    "loads",
    "prd_days",
    "prd_forecasts",
    "prd_plan_curves",
    "provider_switches",
    "publication",
    "rules",
    "sell_offer_plans",
    "statements",
    "todo_items",
}


def marts_without(*kinds):
    nodes = load_manifest().document["nodes"]
    tested = {
        node["attached_node"]
        for node in nodes.values()
        if node.get("test_metadata", {}).get("name") in kinds
    }
    marts = {
        key: node["name"]
        for key, node in nodes.items()
        if node["resource_type"] == "model" and node["schema"] == "marts"
    }
    assert marts
    return {name for key, name in marts.items() if key not in tested}


def test_every_mart_has_a_key_test():
    assert marts_without("unique_key", "one_row_for_each") == set()


def test_every_mart_with_a_parent_is_tested_against_it():
    assert marts_without("relationships", "foreign_key") == NO_PARENT
