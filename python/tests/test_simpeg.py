"""The SimPEG simulation against a closed form and finite differences."""

import unittest

import numpy as np
from discretize import TensorMesh
from simpeg import maps
from simpeg.electromagnetics.static import resistivity as dc
from test_simulation import EDGES, ELECTRODES, resistances, two_layers

from resistivity.simpeg import Simulation3D

TOP = 40.0
MESH = TensorMesh([np.diff(edges) for edges in EDGES], origin=[-2, -2, TOP - 9])
E = ELECTRODES + [0, 0, TOP]


class InSimpeg(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        sources = [
            dc.sources.Dipole([dc.receivers.Dipole(E[[1]], E[[2]]), dc.receivers.Pole(E[[4]])], E[0], E[3], current=2),
            dc.sources.Pole([dc.receivers.Pole(E[[3, 5]])], E[0]),
        ]
        cls.simulation = Simulation3D(MESH, dc.Survey(sources), maps.ExpMap(MESH), tolerance=1e-6)
        cls.addClassCleanup(cls.simulation.engine.close)

    def test_voltages_of_poles_and_dipoles_over_two_layers(self):
        model = np.log(np.where(MESH.cell_centers[:, 2] > TOP - 2, 100, 30))
        readings = [[1, 4, 2, 3], [1, 4, 5, 0], [1, 0, 4, 0], [1, 0, 6, 0]]
        expected = resistances(two_layers(100, 30, 2), readings=readings) * [2, 2, 1, 1]
        np.testing.assert_allclose(self.simulation.dpred(model), expected, rtol=0.01)

    def test_derivatives_belong_to_the_model_given_and_not_to_the_last(self):
        simulation, random = self.simulation, np.random.default_rng(3)
        m, v, w = random.normal(4, 0.5, 24), random.normal(size=24), random.normal(size=4)
        differences = (simulation.dpred(m + 0.02 * v) - simulation.dpred(m - 0.02 * v)) / 0.04
        for stored in (False, True):
            simulation.storeJ = stored
            np.testing.assert_allclose(simulation.Jvec(m, v), differences, rtol=3e-3)
            matrix = simulation.getJ(m)
            np.testing.assert_allclose(matrix @ v, differences, rtol=3e-3)
            np.testing.assert_allclose(simulation.Jtvec(m, w), w @ matrix, atol=1e-4)
            np.testing.assert_allclose(simulation.getJtJdiag(m, np.diag(w)), w**2 @ matrix**2)
        np.testing.assert_allclose(simulation.getJ(m + 1), np.e * matrix, atol=1e-3)

    def test_other_data_than_volts_are_refused(self):
        receiver = dc.receivers.Pole(E[[1]], data_type="apparent_resistivity")
        survey = dc.Survey([dc.sources.Pole([receiver], E[0])])
        self.assertRaisesRegex(ValueError, "volt", Simulation3D, MESH, survey, maps.ExpMap(MESH))
