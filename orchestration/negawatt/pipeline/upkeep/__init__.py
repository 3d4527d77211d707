"""Backs up a workspace, and verifies what it stores."""
