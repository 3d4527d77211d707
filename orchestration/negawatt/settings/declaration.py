"""What a setting's declaration is made of."""

import math
from dataclasses import dataclass

_NAMES: dict[type, str] = {
    bool: "true or false",
    int: "a whole number",
    float: "a number",
    str: "text in quotes",
}
_NAMES |= {tuple: 'a list of words, such as ["python3", "tell.py"]'}


@dataclass(frozen=True)
class Setting:
    name: str
    default: bool | int | float | str | tuple[str, ...]
    """Also fixes the setting's type."""
    description: str
    choices: tuple[str, ...] = ()
    minimum: float | None = None
    affects_results: bool = True
    """False for settings of how a run works, which models never see."""

    @property
    def wants(self) -> str:
        if self.choices:
            return f"one of {', '.join(self.choices)}"
        least = "" if self.minimum is None else f", {self.minimum:g} or more"
        return _NAMES[type(self.default)] + least

    def accepts(self, value: object) -> bool:
        if isinstance(self.default, tuple):
            return isinstance(value, list) and all(isinstance(word, str) for word in value)
        if isinstance(self.default, bool | str):
            return type(value) is type(self.default) and (not self.choices or value in self.choices)
        if isinstance(value, bool) or not isinstance(value, int | float):
            return False
        if isinstance(self.default, int) and not isinstance(value, int):
            return False
        return math.isfinite(value) and (self.minimum is None or value >= self.minimum)
