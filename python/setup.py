"""Puts the jars and the JVM's flags into the package, from the checkout or the release round this folder."""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
HOME = HERE.parent
BUNDLE = "resistivity/_home"


def built_jars() -> list[Path]:
    # The launcher builds only if it must.
    maven = [shutil.which("mvn") or "mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip=true", "-pl", "resistivity-app"]
    command = ["bash", "resistivity", "--version"] if os.name == "posix" else [*maven, "-am", "package"]
    try:
        subprocess.run(command, cwd=HOME, check=True)
    except (OSError, subprocess.CalledProcessError) as fault:
        raise SystemExit(f"error: the jars could not be built ({fault}); that needs Maven and a JDK") from None
    built = HOME / "resistivity-app/target"
    return [built / "resistivity-app.jar", *built.glob("lib/*.jar")]


def bundle(target: Path) -> None:
    """Lays the files out as a release does."""
    if (HERE / BUNDLE).is_dir():
        jars, rest = list(HERE.glob(f"{BUNDLE}/lib/*.jar")), HERE / BUNDLE
    elif (HOME / "lib/resistivity-app.jar").is_file():
        jars, rest = list(HOME.glob("lib/*.jar")), HOME
    elif (HOME / "resistivity-app/pom.xml").is_file():
        jars, rest = built_jars(), HOME / "distribution"
    else:
        print("warning: no checkout or release lies round this folder, so the module will need RESISTIVITY_HOME")
        return
    shutil.rmtree(target, ignore_errors=True)
    contents = {"lib": jars, "bin": [rest / "bin/jvm.options"], "plugins": list(rest.glob("plugins/*.jar"))}
    for folder, files in contents.items():
        (target / folder).mkdir(parents=True)
        for file in files:
            shutil.copyfile(file, target / folder / file.name)


class BuildWithJars(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        if not getattr(self, "editable_mode", False):
            bundle(Path(self.build_lib, BUNDLE))


class SourceWithJars(sdist):  # type: ignore[misc]
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        bundle(Path(base_dir, BUNDLE))


setup(cmdclass={"build_py": BuildWithJars, "sdist": SourceWithJars})
