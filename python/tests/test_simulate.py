"""Whole models, from dictionaries and files."""

import contextlib
import io
import json
import os
import runpy
import tempfile
import unittest
from pathlib import Path

import numpy as np
from test_simulation import ELECTRODES, resistances, two_layers

from resistivity import AccuracyWarning, simulate

READINGS = [[1, 4, 2, 3], [1, 4, 5, 0], [1, 0, 6, 0]]
SURVEY = {"electrodes": ELECTRODES, "readings": READINGS}


class Simulate(unittest.TestCase):
    def test_numpy_values_give_the_closed_form_with_the_columns_of_a_run(self):
        cover = {"box": {"x": (-np.inf, np.inf), "depth": [0, np.float32(2)]}, "resistivity": 100, "name": "cover"}
        design = {"anomaly": ["cover"], "current": 2}
        found = simulate({"earth": {"resistivity": 30, "bodies": [cover]}, "survey": SURVEY, "design": design})
        expected, bare = (resistances(two_layers(top, 30, 2), readings=READINGS) for top in (100, 30))
        np.testing.assert_allclose(found.resistances, expected, rtol=0.01)
        np.testing.assert_allclose(found.columns["voltage_V"], 2 * expected, rtol=0.01)
        np.testing.assert_allclose(found.columns["anomaly"] + 1, expected / bare, rtol=0.01)

    def test_a_file_and_its_dictionary_agree_and_nothing_is_written(self):
        model = {"earth": {"resistivity": 30, "phase": -5}, "survey": {"file": "line.dat"}}
        with tempfile.TemporaryDirectory() as folder:
            self.addCleanup(os.chdir, os.getcwd())
            os.chdir(folder)
            Path("line.dat").write_text("4\n# x z\n0 0\n1 0\n2 0\n3 0\n1\n# a b m n\n1 4 2 3\n")
            Path("model.yaml").write_text(json.dumps(model))
            found = simulate(model)
            np.testing.assert_array_equal(simulate("model.yaml").resistances, found.resistances)
            self.assertEqual(sorted(os.listdir()), ["line.dat", "model.yaml"])
        np.testing.assert_allclose([found.columns["rhoa_ohm_m"], found.columns["phase_mrad"]], [[30], [-5]], rtol=0.01)

    def test_faults_name_their_key(self):
        earth = {"resistivity": 30, "layers": [{"thickness": float("nan"), "resistivity": 1}]}
        with self.assertRaisesRegex(ValueError, r"^earth.layers\[1].thickness: "):
            simulate({"earth": earth, "survey": SURVEY})
        self.assertRaisesRegex(ValueError, "^the model: .*'earth' is missing", simulate, {})
        self.assertRaisesRegex(ValueError, "path or a dictionary", simulate, [earth])
        earth["layers"] = earth
        self.assertRaisesRegex(ValueError, "nested", simulate, {"earth": earth})

    def test_a_shortfall_warns(self):
        earth = {"resistivity": 30, "layers": [{"thickness": 0.5, "resistivity": 1000}]}
        with self.assertWarnsRegex(AccuracyWarning, "short of the accuracy"):
            simulate({"earth": earth, "survey": SURVEY}, accuracy=1e-4, grids=(2, 2))

    def test_a_doubtful_model_warns(self):
        aloft = {"sphere": {"center": [4, 0, 9], "radius": 1}, "resistivity": 5}
        with self.assertWarnsRegex(UserWarning, "air|above the ground"):
            simulate({"earth": {"resistivity": 30, "bodies": [aloft]}, "survey": SURVEY})

    def test_the_example_finds_its_tunnel(self):
        with contextlib.redirect_stdout(io.StringIO()):
            example = runpy.run_path(str(Path(__file__).resolve().parents[1] / "examples/fit_tunnel.py"))
        np.testing.assert_allclose(example["fit"].x, [62, 6, 2], rtol=0.02)
