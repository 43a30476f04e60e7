"""Finding the jars, and starting the JVM."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]


def run(code, **environment):
    inherited = {name: value for name, value in os.environ.items() if name != "RESISTIVITY_HOME"}
    done = subprocess.run([sys.executable, "-c", code], env=inherited | environment, capture_output=True, text=True)
    return done.stdout if done.returncode == 0 else done.stderr


class Starting(unittest.TestCase):
    def test_pip_brings_the_jars_from_a_release_and_the_manual_runs_with_its_flags(self):
        with tempfile.TemporaryDirectory() as folder:
            release, site = Path(folder, "a release"), Path(folder, "far/away/site")
            shutil.copytree(CHECKOUT / "resistivity-app/target/lib", release / "lib")
            shutil.copy(CHECKOUT / "resistivity-app/target/resistivity-app.jar", release / "lib")
            shutil.copytree(CHECKOUT / "distribution/bin", release / "bin")
            shutil.copytree(CHECKOUT / "python", release / "python", ignore=shutil.ignore_patterns("build"))
            offline = ["--no-index", "--no-deps", "--no-build-isolation"]
            pip = [sys.executable, "-m", "pip", "install", *offline, "--target", site, release / "python"]
            subprocess.run(pip, check=True, capture_output=True)
            shutil.rmtree(release)
            example = re.search(r"```python\n(.*?)```", (CHECKOUT / "docs/python.md").read_text(), re.DOTALL)[1]
            said = run(
                f"import os; os.chdir({folder!r})\n{example}\nimport jpype\n"
                "jvm = jpype.JClass('java.lang.management.ManagementFactory').getRuntimeMXBean()\n"
                "print(jvm.getInputArguments(), jvm.getClassPath())",
                PYTHONPATH=str(site),
                RESISTIVITY_JAVA_OPTS="-Xmx900m",
            )
            self.assertTrue((site / "resistivity/py.typed").exists())
        for expected in ("--add-modules=jdk.incubator.vector", "-XX:G1HeapRegionSize", "-Xmx900m", "_home/lib/"):
            self.assertIn(expected, said)

    def test_a_wrong_home_is_not_passed_over(self):
        with tempfile.TemporaryDirectory() as folder:
            said = run("import resistivity; resistivity.start()", RESISTIVITY_HOME=folder)
        self.assertIn(f"the jars are not in {folder}", said)
