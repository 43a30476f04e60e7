"""The SimPEG simulations against closed forms, SimPEG's own classes and SimPEG's own checks."""

import contextlib
import copy
import io
import unittest

import numpy as np
from discretize import TensorMesh, TreeMesh, tests
from simpeg import maps, meta
from simpeg.electromagnetics.static import resistivity as dc
from test_simulation import EDGES, ELECTRODES, resistances, two_layers

from resistivity.simpeg import Simulation2D, Simulation3D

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

    def test_the_checks_of_simpeg_pass_at_the_defaults(self):
        check(Simulation3D(MESH, self.simulation.survey, sigmaMap=maps.ExpMap(MESH)), -4)

    def test_small_differences_are_smooth_beyond_the_rounding_of_floats(self):
        mesh = TensorMesh([[(4, 8)], [(4, 3)], [(2, 4)]], origin=[-4, -6, -8])
        at = np.array([[x, 0.0, 0] for x in range(0, 25, 4)])
        sources = [dc.sources.Dipole([dc.receivers.Dipole(at[2:-1], at[3:])], at[0], at[1])]
        simulation = Simulation3D(mesh, dc.Survey(sources), maps.ExpMap(mesh))
        m, other = np.random.default_rng(0).normal(4.6, 0.1, (2, mesh.n_cells))
        first = simulation.dpred(m)
        simulation.dpred(other)
        np.testing.assert_allclose(simulation.dpred(m), first, rtol=1e-7)


def check(simulation, mean):
    size = simulation.sigmaMap.nP
    m = np.random.default_rng(0).normal(mean, 0.3, size)
    with contextlib.redirect_stdout(io.StringIO()):
        tests.check_derivative(
            lambda x: (simulation.dpred(x), lambda v: simulation.Jvec(m, v)), m, num=3, plotIt=False, random_seed=8
        )
        products = lambda v: simulation.Jvec(m, v), lambda w: simulation.Jtvec(m, w)
        tests.assert_isadjoint(*products, size, simulation.survey.nD, rtol=1e-10, random_seed=8)


LINE = np.array([[x, 0.0] for x in range(0, 12, 2)])
SECTION = TensorMesh([[(4, 4)], [(2, 6)]], origin=[-2, -8])
WENNER = [[1, 4, 2, 3]]


def layered(mesh):
    """100 ohm m down to 2 m and 30 below, with air above z = 0."""
    return np.select([mesh.cell_centers[:, -1] > 0, mesh.cell_centers[:, -1] > -2], [1e8, 100.0], 30.0)


def wenner(at=LINE, **receiver):
    return dc.Survey([dc.sources.Dipole([dc.receivers.Dipole(at[[1]], at[[2]], **receiver)], at[0], at[3])])


def truth(readings):
    return resistances(two_layers(100, 30, 2), LINE, readings)


class OnASection(unittest.TestCase):
    def test_every_way_to_give_the_earth(self):
        rho, same = layered(SECTION), maps.IdentityMap(SECTION)
        unused = {"nky": 5, "bc_type": "Neumann", "miniaturize": True, "solver_opts": {}, "verbose": False}
        by_model = Simulation2D(SECTION, wenner(), sigmaMap=same)
        by_model.model = 1 / rho
        for found in (
            Simulation2D(SECTION, survey=wenner(), rho=rho, **unused).dpred(),
            Simulation2D(SECTION, survey=wenner(), sigma=1 / rho).dpred(),
            by_model.dpred(),
            meta.MetaSimulation([Simulation2D(SECTION, wenner(), rhoMap=same)], [same]).dpred(rho),
        ):
            np.testing.assert_allclose(found, truth(WENNER), rtol=0.01)

    def test_a_survey_that_is_replaced_or_changed_gives_its_own_data(self):
        simulation = Simulation2D(SECTION, wenner(), rho=layered(SECTION))
        simulation.dpred()
        receiver = dc.receivers.Pole(LINE[[5]])
        simulation.survey = dc.Survey([dc.sources.Multipole([receiver], location=LINE[:3], current=[1.0, 2.0, -0.5])])
        for number in (6, 5):
            receiver.locations = LINE[[number - 1]]
            expected = truth([[a, 0, number, 0] for a in (1, 2, 3)]) @ [1, 2, -0.5]
            np.testing.assert_allclose(simulation.dpred(), [expected], rtol=0.01)

    def test_the_fields_of_another_survey_are_refused(self):
        simulation = Simulation2D(SECTION, wenner(), rho=layered(SECTION))
        fields = simulation.fields()
        np.testing.assert_array_equal(simulation.dpred(f=fields), simulation.dpred())
        simulation.survey = wenner(LINE / 2)
        self.assertRaisesRegex(ValueError, "another survey", simulation.dpred, f=fields)

    def test_a_simulation_that_has_predicted_can_be_copied(self):
        simulation = Simulation2D(SECTION, wenner(), rho=layered(SECTION))
        data = simulation.dpred()
        np.testing.assert_array_equal(copy.deepcopy(simulation).dpred(), data)

    def test_apparent_resistivities(self):
        simulation = Simulation2D(SECTION, wenner(data_type="apparent_resistivity"), rho=layered(SECTION))
        self.assertRaisesRegex(ValueError, "set_geometric_factor", simulation.dpred)
        simulation.survey.set_geometric_factor()
        np.testing.assert_allclose(simulation.dpred(), 4 * np.pi * truth(WENNER), rtol=0.01)

    def test_a_frozen_cover_is_not_taken_for_air(self):
        mesh = TensorMesh([[16.0], [10.0, 10.0, 20.0]], origin=[-2, -40])
        found = Simulation2D(mesh, wenner(), rho=np.array([10, 10, 1e6])).dpred()
        np.testing.assert_allclose(found, [1e6 / (4 * np.pi)], rtol=0.01)

    def test_a_tree_mesh(self):
        tree = TreeMesh([[(1, 32)], [(1, 32)]], origin=[-8, -24], diagonal_balance=True)
        tree.refine_box([[-8, -3]], [[24, 1]], [5])
        np.testing.assert_allclose(Simulation2D(tree, wenner(), rho=layered(tree)).dpred(), truth(WENNER), rtol=0.01)

    def test_terrain_by_active_cells_agrees_with_simpeg_on_a_fine_mesh_and_passes_its_checks(self):
        def earth(mesh):
            x, z = mesh.cell_centers.T
            active = z < np.where((x > 2) & (x < 6), 2, 0)
            return maps.InjectActiveCells(mesh, active, 1e-8) * maps.ExpMap(nP=active.sum()), z[active]

        survey = wenner(np.array([[-1.0, 0], [4, 2], [8, 0], [12, 0]]))
        fine = TensorMesh([[(0.125, 20, -1.4), (0.125, 144), (0.125, 20, 1.4)], [(0.125, 20, -1.4), (0.125, 48)]])
        fine.origin = [-3 - fine.h[0][:20].sum(), 2 - fine.h[1].sum()]
        found = []
        for kind, mesh in ((dc.Simulation2DNodal, fine), (Simulation2D, SECTION)):
            mapping, z = earth(mesh)
            simulation = kind(mesh, survey=survey, sigmaMap=mapping)
            found.append(simulation.dpred(np.where(z > -2, -4.0, -3.0)))
        np.testing.assert_allclose(found[1], found[0], rtol=0.02)
        check(simulation, -4)

    def test_what_cannot_be_simulated_is_refused(self):
        for cause, survey, rho in (
            ("in the air", wenner(LINE + [0, 1]), layered(SECTION)),
            ("must measure potentials", wenner(data_type="apparent_chargeability"), 1.0),
            ("x and z alone", wenner(ELECTRODES), 1.0),
            ("one for each", wenner(), np.ones(2 * SECTION.n_cells)),
            ("positive", wenner(), -1.0),
        ):
            self.assertRaisesRegex(ValueError, cause, Simulation2D(SECTION, survey, rho=rho).dpred)
        self.assertRaisesRegex(ValueError, "2D TensorMesh", Simulation2D, MESH)
        self.assertRaises(TypeError, Simulation2D, SECTION, acuracy=0.1)
