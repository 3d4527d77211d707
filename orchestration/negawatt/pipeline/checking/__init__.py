"""Has Great Expectations judge each layer, and dbt test the models."""
