"""A generator or a builder, with the options that it takes."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from kpcore.model.errors import InputError, listed
from kpcore.model.graph import Graph


@dataclass(frozen=True)
class Recipe:
    name: str
    description: str
    make: Callable[..., Graph]

    @property
    def options(self) -> list[str]:
        return [
            name
            for name in inspect.signature(self.make).parameters
            if name not in ("sources", "options", "progress")
        ]

    def check(self, given: Mapping[str, Any]) -> None:
        for name in given.keys() - set(self.options):
            raise InputError(
                f"The kind {self.name} has no option {name}; it takes {listed(self.options)}."
            )
        for name, parameter in inspect.signature(self.make).parameters.items():
            if parameter.default is parameter.empty and name in self.options and name not in given:
                raise InputError(f"The kind {self.name} needs the option {name} (--{name}).")
