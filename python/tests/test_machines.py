"""The launcher and the module on machines that are set up otherwise than ours."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

LAUNCHER = Path(__file__).resolve().parents[2] / "resistivity"
MODEL = """
earth: {resistivity: 100, layers: [{thickness: 2.5, resistivity: 300}]}
survey: {electrodes: {line: {from: [0, 0], to: [12.5, 0], count: 6}}, array: wenner}
accuracy: 0.05
"""


class Machines(unittest.TestCase):
    def run_in_c_locale(self, *command, flags):
        with tempfile.TemporaryDirectory(suffix="Böschung") as folder:
            Path(folder, "model.yaml").write_text(MODEL)
            environment = os.environ | {"LC_ALL": "C", "RESISTIVITY_JAVA_OPTS": f"-Xmx500m {flags}"}
            done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=300)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout + done.stderr

    def test_the_launcher_without_fma_takes_the_plain_kernels_and_reports_a_mistyped_flag(self):
        flags = "-XX:-UseFMA -XX:+UseSerialGC -XX:+UseLargePagse -verbose:class"
        said = self.run_in_c_locale(LAUNCHER, "run", "model.yaml", flags=flags)
        self.assertRegex(said, "warning: check the JVM flags: .*UseLargePagse")
        self.assertFalse("Could not create" in said)
        self.assertTrue("kernel.PlainKernels " in said)
        self.assertFalse("jdk.incubator.vector.DoubleVector " in said)

    def test_the_module_opens_any_path_and_reports_a_mistyped_flag(self):
        code = "import resistivity; print(resistivity.ModelFile('model.yaml').survey.readings.shape)"
        said = self.run_in_c_locale(sys.executable, "-c", code, flags="-XX:+UseParallelGC -XX:+UseLargePagse")
        self.assertIn("(3, 4)", said)
        self.assertIn("does not know the flag -XX:+UseLargePagse", said)
        self.assertNotIn("UseParallelGC", said)
