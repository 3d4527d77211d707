"""Dagster can be asked for any assets, so each step first makes sure of all that it reads."""

from collections.abc import Iterable, Mapping

from negawatt.common import bundle
from negawatt.common.errors import NegawattError
from negawatt.pipeline.plan import Plan, Recipe
from negawatt.pipeline.session import Session


def stamp_for(recipe: Recipe, stamps: Mapping[str, str]) -> str:
    """The stamp that it would have if it were built now."""
    return bundle.digest(recipe.code, [(name, stamps.get(name)) for name in sorted(recipe.follows)])


def out_of_date(plan: Plan, names: Iterable[str], stamps: Mapping[str, str]) -> set[str]:
    """Of the named relations and all that they are built from, those that need building."""
    return {
        name
        for name in plan.ancestors(names)
        if name not in stamps
        or (
            (recipe := plan.recipes.get(name))
            and stamps.get(recipe.mark) != stamp_for(recipe, stamps)
        )
    }


def require_current(
    session: Session, plan: Plan, names: Iterable[str], stamps: Mapping[str, str] | None = None
) -> None:
    """Refuses unless those relations are as a whole run would leave them."""
    remedy = "Materialize everything upstream too, or run the whole job."
    if not session.has_current_sources:
        raise NegawattError(
            "The loaded inputs are out of date: the inbox, the settings or the run's date is not "
            f"as it was when they were read. {remedy}"
        )
    if stale := out_of_date(plan, names, session.stamps if stamps is None else stamps):
        first = min(n for n in stale if not (plan.ancestors([n]) - {n}) & stale)
        raise NegawattError(f"{first} is out of date. {remedy}")
