"""Predictions and sensitivities against closed forms and identities."""

import os
import signal
import tempfile
import threading
import unittest
from pathlib import Path

import numpy as np
from scipy.sparse.linalg import aslinearoperator

from resistivity import AccuracyWarning, ModelFile, ParameterGrid, Simulation, Survey

ELECTRODES = np.array([[0, 0, 0], [2, 0, 0], [4, 1, 0], [6, 0, 0], [2, 4, 0], [8, 3, 0]], float)
READINGS = np.array([[1, 4, 2, 3], [2, 1, 3, 4], [1, 0, 4, 0], [5, 0, 3, 6], [6, 4, 5, 0]])
EDGES = [-2, 1, 3, 5, 10], [-2, 2, 6], [-9, -5, -2, 0]
SHAPE = 4, 2, 3


def resistances(potential, electrodes=ELECTRODES, readings=READINGS):
    """Superposes potential(source, receiver), the voltage of one ampere."""

    def pole(source, receiver):
        return potential(electrodes[source - 1], electrodes[receiver - 1]) if source and receiver else 0

    return np.array([pole(a, m) - pole(a, n) - pole(b, m) + pole(b, n) for a, b, m, n in readings])


def half_space(source, receiver):
    return 1 / (2 * np.pi * np.linalg.norm(source - receiver))


def two_layers(top, bottom, thickness):
    orders = np.arange(1, 500)
    strengths = ((bottom - top) / (bottom + top)) ** orders

    def potential(source, receiver):
        r = np.linalg.norm(source - receiver)
        return top / (2 * np.pi) * (1 / r + 2 * np.sum(strengths / np.hypot(r, 2 * orders * thickness)))

    return potential


def contact(axis, position, before, beyond):
    def potential(source, receiver):
        own, other = (before, beyond) if source[axis] < position else (beyond, before)
        image = source.copy()
        if (source[axis] < position) == (receiver[axis] < position):
            image[axis] = 2 * position - source[axis]
        return own * (half_space(source, receiver) + (other - own) / (other + own) * half_space(image, receiver))

    return potential


class Prepared(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.survey, cls.grid = Survey(ELECTRODES, READINGS), ParameterGrid(*EDGES)
        cls.simulation = Simulation(cls.survey, cls.grid, sensitivities=True, tolerance=1e-6)
        cls.addClassCleanup(cls.simulation.close)

    def setUp(self):
        self.random = np.random.default_rng(7)
        self.model = 100 * np.exp(self.random.normal(0, 0.5, 24))


class Predictions(Prepared):
    def test_a_uniform_earth(self):
        predicted = self.simulation.predict(np.full(24, 30))
        np.testing.assert_allclose(predicted.resistances, 30 * resistances(half_space), rtol=1e-4)
        np.testing.assert_allclose(self.simulation.geometric_factors, 1 / resistances(half_space))

    def test_each_axis_of_a_lopsided_grid_against_its_closed_form(self):
        i, j, k = np.indices(SHAPE)
        for beyond, potential in [
            (i >= 3, contact(0, 5, 100, 30)),
            (j >= 1, contact(1, 2, 100, 30)),
            (k < 2, two_layers(100, 30, 2)),
        ]:
            model = np.where(beyond, 30, 100)
            predicted = self.simulation.predict(model)
            errors = np.abs(predicted.resistances / resistances(potential) - 1)
            self.assertLess(errors.max(), predicted.worst_error)
            self.assertLess(predicted.worst_error, 0.03)
            self.assertEqual(predicted.worst_error, predicted.relative_errors.max())
            self.assertTrue(predicted.converged)
            flat = self.simulation.predict(model.ravel(order="F"))
            np.testing.assert_allclose(flat.resistances, predicted.resistances, rtol=1e-5)

    def test_centres_run_x_fastest_and_z_upwards(self):
        expected = [[-0.5, 0, -7], [2, 0, -7], [-0.5, 4, -7], [-0.5, 0, -3.5]]
        np.testing.assert_allclose(self.grid.centres(self.survey)[[0, 1, 4, 8]], expected)
        np.testing.assert_allclose(self.grid.placed(10, 20, 0).centres(self.survey)[1], [10, 22, -7])

    def test_arrays_of_any_layout(self):
        survey = Survey(np.asfortranarray(ELECTRODES, ">f4"), np.asfortranarray(READINGS, float))
        np.testing.assert_array_equal(survey.electrodes, ELECTRODES)
        np.testing.assert_array_equal(survey.readings, READINGS)

    def test_files(self):
        with tempfile.TemporaryDirectory() as folder:
            data, yaml = Path(folder, "line one.dat"), Path(folder, "model.yaml")
            data.write_text("4\n# x y z\n0 0 0\n2 0 0\n4 0 0\n6 0 0\n1\n# a b m n r\n1 4 2 3 7.5\n")
            yaml.write_text(
                "earth: {resistivity: 20, layers: [{thickness: 3, resistivity: 80}]}\nsurvey: {file: line one.dat}\n"
            )
            survey, file = Survey.read(data), ModelFile(yaml)
        self.assertEqual((list(survey.observed), survey.flags), ([7.5], [""]))
        with Simulation(file, file.cells()) as simulation:
            predicted = simulation.predict(file.resistivities(file.cells()))
        expected = resistances(two_layers(80, 20, 3), survey.electrodes, survey.readings)
        np.testing.assert_allclose(predicted.resistances, expected, rtol=0.01)

    def test_a_line_takes_a_section_unless_told_otherwise(self):
        line = Survey([[2.0 * i, 0, 0] for i in range(6)], [[1, 4, 2, 3], [2, 1, 4, 5], [1, 0, 6, 0]])
        grid = ParameterGrid([-9, 9], [-9, 9], [-9, -3, 0])
        expected = resistances(two_layers(80, 20, 3), line.electrodes, line.readings)
        for asked, taken in [(None, "section"), ("tensor", "tensor")]:
            with Simulation(line, grid, [20, 80], mesh=asked) as simulation:
                self.assertEqual(simulation.mesh, taken)
                np.testing.assert_allclose(simulation.predict([20, 80]).resistances, expected, rtol=0.01)

    def test_a_shortfall_warns(self):
        with self.assertWarns(AccuracyWarning):
            Simulation(self.survey, self.grid, self.model, accuracy=1e-4, grids=(2, 2)).close()

    def test_ctrl_c_cancels(self):
        timer = threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT])
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            timer.start()
            while True:
                self.simulation.predict(self.random.permutation(self.model))
        predicted = self.simulation.predict(np.ones(24))
        np.testing.assert_allclose(predicted.resistances, resistances(half_space), rtol=1e-4)


class Sensitivities(Prepared):
    def test_products_are_adjoint_and_match_the_matrix(self):
        self.simulation.predict(self.model)
        jacobian = self.simulation.sensitivity(log=True)
        v, w = self.random.normal(size=24), self.random.normal(size=5)
        self.assertAlmostEqual(w @ jacobian.matvec(v) / (v @ jacobian.rmatvec(w)), 1, delta=1e-3)
        matrix = jacobian.toarray()
        np.testing.assert_allclose(matrix.sum(axis=1), 1, atol=1e-3)
        np.testing.assert_allclose(jacobian.matvec(v.reshape(SHAPE, order="F")), matrix @ v, atol=1e-4)
        np.testing.assert_allclose(aslinearoperator(jacobian).T @ np.eye(5), matrix.T, atol=1e-4)

    def test_the_taylor_remainder_falls_at_second_order(self):
        v = self.random.normal(size=24)
        base = self.simulation.predict(self.model).resistances
        slope = self.simulation.sensitivity().matvec(v)
        remainders = [
            np.linalg.norm(self.simulation.predict(self.model * np.exp(h * v)).resistances - base - h * slope)
            for h in (0.2, 0.1, 0.05)
        ]
        np.testing.assert_allclose(-np.diff(np.log2(remainders)), 2, atol=0.15)

    def test_they_expire(self):
        self.simulation.predict(self.model)
        jacobian = self.simulation.sensitivity()
        self.simulation.predict(2 * self.model)
        self.assertRaisesRegex(RuntimeError, "another model", jacobian.toarray)


class BadInput(Prepared):
    def test_each_raises_value_error_and_names_its_cause(self):
        predict = self.simulation.predict
        predict(self.model)
        for cause, call, *arguments in [
            (r"give \(24,\) or \(4, 2, 3\)", predict, np.ones((3, 2, 4))),
            (r"resistivities\[0\] is -", predict, -self.model),
            ("NaN", predict, np.full(24, np.nan)),
            ("real numbers", predict, self.model * 1j),
            ("real numbers", predict, None),
            ("masked", predict, np.ma.masked_greater(self.model, 100)),
            (r"w has the shape \(4,\)", self.simulation.sensitivity().rmatvec, np.ones(4)),
            (r"give the shape \(n, 3\)", Survey, ELECTRODES.T, READINGS),
            ("different lengths", Survey, [[0, 0, 0], [1, 0]], READINGS),
            ("names electrode 7", Survey, ELECTRODES, [[1, 2, 3, 7]]),
            ("3.5 is not a whole", Survey, ELECTRODES, [[1, 2, 3.5, 4]]),
            ("not a whole", Survey, ELECTRODES, [[1, 2, 3, 2**32 + 4]]),
            ("absent.dat", Survey.read, "absent.dat"),
            ("increas", ParameterGrid, [0, 1], [0, 1], [0, -1]),
            ("give a resistivity.ParameterGrid", Simulation, self.survey, EDGES),
            ("accuracy is 5", lambda: Simulation(self.survey, self.grid, accuracy=5)),
            ("threads: 1.5", lambda: Simulation(self.survey, self.grid, threads=1.5)),
        ]:
            with self.subTest(cause):
                self.assertRaisesRegex(ValueError, cause, call, *arguments)

    def test_calls_out_of_turn_raise_runtime_error(self):
        with Simulation(self.survey, self.grid, accuracy=0.2) as simulation:
            self.assertRaisesRegex(RuntimeError, "sensitivities=True", simulation.sensitivity)
        self.assertRaisesRegex(RuntimeError, "closed", simulation.predict, self.model)
