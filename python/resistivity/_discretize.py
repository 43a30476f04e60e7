"""SimPEG's meshes and surveys in our terms. A 2D mesh becomes one row of cells, which reach on along y."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from discretize import TensorMesh, TreeMesh
from numpy.typing import NDArray
from scipy import sparse
from simpeg.electromagnetics.static import resistivity as dc

from ._arrays import Floats
from ._site import ParameterGrid, Survey

AIR_OHM_M, AIR_CONTRAST = 1e7, 1e4
"""Air is at least so resistive, which a frozen cover is not, and so many times more so than the ground."""

SLACK = 1e-6
"""Positions within so many metres are one."""

MOST_CELLS = 2e7


@dataclass(frozen=True, eq=False)
class Cells:
    """Tensor cells, each of which lies in one cell of the mesh."""

    edges: tuple[Floats, Floats, Floats]
    owners: NDArray[np.int64]
    """The mesh's cell, indexed [i, j, k]."""

    @staticmethod
    def of(mesh: Any, dimensions: int) -> Cells:
        if not isinstance(mesh, (TensorMesh, TreeMesh)) or mesh.dim != dimensions:
            raise ValueError(f"the mesh must be a {dimensions}D TensorMesh or TreeMesh")
        lines = [mesh.nodes_x, mesh.nodes_y, mesh.nodes_z][:dimensions]
        if isinstance(mesh, TensorMesh):
            owners = np.arange(mesh.n_cells)
        else:
            corners = np.vstack([mesh.cell_centers + side * mesh.h_gridded for side in (-0.5, 0.5)])
            lines = [line[np.unique(np.searchsorted(line, ends - SLACK))] for line, ends in zip(lines, corners.T)]
            if np.prod([len(line) - 1.0 for line in lines]) > MOST_CELLS:
                raise ValueError("the tree's edges part more than the limit of 20 million cells; refine it less")
            centres = TensorMesh([np.diff(line) for line in lines], mesh.origin).cell_centers
            owners = np.asarray(mesh.point2index(centres))
        edges = lines[0], lines[1] if dimensions == 3 else np.array([-1.0, 1.0]), lines[-1]
        return Cells(edges, owners.reshape([len(line) - 1 for line in edges], order="F"))

    def air(self, resistivities: Floats, positions: Floats) -> NDArray[np.bool_]:
        """The cells that are open to the top, and insulate beside the median ground under the electrodes."""
        values = resistivities[self.owners]
        ground = np.median(values[:, :, : max(int(np.searchsorted(self.edges[2], positions[..., 2].min() - SLACK)), 1)])
        insulating = values >= max(AIR_OHM_M, AIR_CONTRAST * float(ground))
        return np.asarray(np.logical_and.accumulate(insulating[:, :, ::-1], axis=2)[:, :, ::-1])

    def below(self, air: NDArray[np.bool_]) -> Cells:
        """Without the layers that are all air."""
        layers = int(np.sum(~air.all(axis=(0, 1))))
        return Cells((self.edges[0], self.edges[1], self.edges[2][: layers + 1]), self.owners[:, :, :layers])

    def require_contact(self, air: NDArray[np.bool_], positions: Floats) -> None:
        for electrode in np.unique(positions.reshape(-1, 3), axis=0):
            reach = [np.searchsorted(line[1:-1], [at - SLACK, at + SLACK]) for line, at in zip(self.edges, electrode)]
            if air[tuple(slice(first, last + 1) for first, last in reach)].all():
                raise ValueError(f"the electrode at {electrode} is in the air; use drape_electrodes_on_topography")

    def grid(self) -> ParameterGrid:
        """With heights measured from the top."""
        return ParameterGrid(self.edges[0], self.edges[1], self.edges[2] - self.edges[2][-1])

    def survey(self, positions: Floats) -> Survey:
        """The readings at these positions, with heights measured from the top."""
        # Rounding to a micrometre joins the copies of an electrode, and puts it on the ground.
        rounded = np.round(positions.reshape(-1, 3) - [0, 0, self.edges[2][-1]], 6)
        electrodes, numbers = np.unique(rounded, axis=0, return_inverse=True)
        readings = numbers.reshape(-1, 4) + 1
        for first in (0, 2):
            readings[readings[:, first] == readings[:, first + 1], first + 1] = 0
        return Survey(electrodes, readings, ground=[[0, 0, 0]])

    def selection(self, mesh: Any) -> Any:
        """The sparse matrix that takes values on the mesh to these cells."""
        count = self.owners.size
        return sparse.csr_matrix(
            (np.ones(count), (np.arange(count), self.owners.ravel(order="F"))), shape=(count, mesh.n_cells)
        )


def readings_of(survey: Any, dimensions: int) -> tuple[Floats, Any]:
    """Positions indexed [reading, ABMN, xyz], and the sparse matrix that takes their resistances to SimPEG's data.

    A pole is a dipole whose ends coincide. A multipole is the sum of its poles.
    """
    if survey is None or survey.nD == 0:
        raise ValueError("the simulation needs a survey with data")
    blocks, rows, weights = [], [], []
    first = 0
    for source in survey.source_list:
        if not isinstance(source, dc.sources.BaseSrc):
            raise ValueError(f"a source is a {type(source).__name__}; use DC poles, dipoles and multipoles")
        poles = np.reshape(source.location, (len(source.current), -1))
        pairs = [(poles[0], poles[1])] if isinstance(source, dc.sources.Dipole) else [(pole, pole) for pole in poles]
        for receiver in source.receiver_list:
            m, n = receiver.locations if isinstance(receiver, dc.receivers.Dipole) else [receiver.locations] * 2
            if m.shape[1] != dimensions or poles.shape[1] != dimensions:
                raise ValueError(f"the electrodes need {'x, y and z' if dimensions == 3 else 'x and z alone'}")
            for (a, b), current in zip(pairs, source.current):
                block = np.empty((len(m), 4, dimensions))
                block[:, 0], block[:, 1], block[:, 2], block[:, 3] = a, b, m, n
                blocks.append(block)
                rows.append(np.arange(first, first + len(m)))
                weights.append(current * _per_volt(source, receiver))
            first += len(m)
    positions = np.concatenate(blocks)
    matrix = sparse.csr_matrix((np.concatenate(weights), (np.concatenate(rows), np.arange(len(positions)))))
    return positions if dimensions == 3 else np.insert(positions, 1, 0, axis=2), matrix


def _per_volt(source: Any, receiver: Any) -> Floats:
    is_potential = receiver.projField == "phi" and not receiver.orientation
    if not is_potential or receiver.data_type not in ("volt", "apparent_resistivity"):
        raise ValueError("the receivers must measure potentials, as 'volt' or 'apparent_resistivity'")
    if receiver.data_type == "volt":
        return np.ones(receiver.nD)
    if source not in receiver.geometric_factor:
        raise ValueError("apparent resistivities need geometric factors; call survey.set_geometric_factor()")
    return np.asarray(1 / receiver.geometric_factor[source])
