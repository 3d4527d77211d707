"""A *trial* is a run on a copy of a workspace, to see what the same run would change."""
