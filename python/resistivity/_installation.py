"""Finds the jars and the JVM's flags, in the package, a checkout or an unpacked release."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

APP = "resistivity-app.jar"


@dataclass(frozen=True)
class Installation:
    jars: list[Path]
    flags: list[str]


def find(home: str | os.PathLike[str] | None = None) -> Installation:
    """The installation in that folder, or in RESISTIVITY_HOME, or else the first that can be found."""
    named = home or os.environ.get("RESISTIVITY_HOME")
    for folder in [Path(named).expanduser().resolve()] if named else _likely_homes():
        if (folder / "lib" / APP).is_file():
            return Installation(sorted(folder.glob("lib/*.jar")), _flags(folder / "bin"))
        if (folder / "resistivity-app/pom.xml").is_file():
            built = folder / "resistivity-app/target"
            if not (built / APP).is_file():
                raise RuntimeError(f"the checkout {folder} is not built; run ./resistivity --version there")
            return Installation([built / APP, *sorted(built.glob("lib/*.jar"))], _flags(folder / "distribution/bin"))
    place = f"in {named}" if named else "to be found"
    raise RuntimeError(f"the jars are not {place}; set RESISTIVITY_HOME to a checkout or an unpacked release")


def _likely_homes() -> Iterator[Path]:
    """What pip installed with the module, round this file, and round the launcher on the PATH."""
    here = Path(__file__).resolve()
    yield here.with_name("_home")
    yield from list(here.parents)[:3]
    if launcher := shutil.which("resistivity"):
        yield from list(Path(launcher).resolve().parents)[:2]


def _flags(folder: Path) -> list[str]:
    lines = (line.strip() for line in (folder / "jvm.options").read_text(encoding="utf-8").splitlines())
    return [line for line in lines if line and not line.startswith("#")]
