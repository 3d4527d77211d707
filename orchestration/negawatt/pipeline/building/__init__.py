"""Has dbt build the models, and runs the fits between them."""
