"""SimPEG's inversion on our forward solver: finds a conductor of 10 ohm m in ground of 100 ohm m.

The misfit, regularisation, optimiser and directives are SimPEG's own. It exits with 1 unless the body is recovered.
"""

import sys

import numpy as np
import simpeg
from discretize import TensorMesh
from simpeg import directives, maps
from simpeg.electromagnetics.static import resistivity as dc

from resistivity.simpeg import Simulation3D

NOISE = 0.02

# 1. Dipole-dipole readings along four lines of ten electrodes, 4 m apart.
sources = []
for y in (0, 4, 8, 12):
    line = np.array([[x, y, 0.0] for x in range(0, 40, 4)])
    for a in range(7):
        receivers = dc.receivers.Dipole(line[a + 2 : -1][:5], line[a + 3 :][:5])
        sources.append(dc.sources.Dipole([receivers], line[a + 1], line[a]))
survey = dc.Survey(sources)

# 2. The model is ln resistivity in these cells. The solver makes its own grids, so there is no padding.
mesh = TensorMesh([[(4, 11)], [(4, 5)], [(4, 2), (2, 4)]], origin=[-4, -4, -16])
body = np.all((mesh.cell_centers > [12, 4, -6]) & (mesh.cell_centers < [20, 12, -2]), axis=1)
truth = np.log(np.where(body, 10.0, 100.0))

# 3. Noisy data, from finer grids than the inversion will use.
fine = Simulation3D(mesh, survey, maps.ExpMap(mesh), like=np.exp(truth), accuracy=0.01)
data = fine.make_synthetic_data(truth, relative_error=NOISE, add_noise=True, random_seed=1)

# 4. From here on, only the class of the simulation differs from any other SimPEG script.
simulation = Simulation3D(mesh, survey, maps.ExpMap(mesh), storeJ=True, accuracy=NOISE)
start = np.full(mesh.n_cells, np.log(100.0))
misfit = simpeg.data_misfit.L2DataMisfit(data=data, simulation=simulation)
smoothness = simpeg.regularization.WeightedLeastSquares(mesh, reference_model=start)
optimiser = simpeg.optimization.InexactGaussNewton(maxIter=10, cg_maxiter=100, cg_rtol=1e-3)
steering = [
    directives.BetaEstimate_ByEig(beta0_ratio=0.005, random_seed=1),
    directives.BetaSchedule(coolingFactor=4, coolingRate=1),
    directives.TargetMisfit(chifact=1),
]
problem = simpeg.inverse_problem.BaseInvProblem(misfit, smoothness, optimiser)
model = simpeg.inversion.BaseInversion(problem, steering).run(start)

# 5. What was found. The fit is judged on the finer grids, so that the inversion's own cannot flatter it.
chi_squared = simpeg.data_misfit.L2DataMisfit(data=data, simulation=fine)(model) / survey.nD
inside, outside = np.exp(model[body].mean()), np.exp(model[~body].mean())
print(f"chi-squared per reading: {chi_squared:.2f}")
print(f"worst estimated error of a reading: {fine.fields(model).worst_error:.2%}")
print(f"geometric mean resistivity: {inside:.0f} ohm m in the body, {outside:.0f} ohm m outside")
print(f"the most conductive cell is at {mesh.cell_centers[model.argmin()]}")
if not (chi_squared < 1.5 and body[model.argmin()] and inside < 40 and 80 < outside < 120):
    sys.exit("the body was not recovered")
