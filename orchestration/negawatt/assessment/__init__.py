"""A study of one site from its meter file, made by settlement's models in a scratch workspace."""
