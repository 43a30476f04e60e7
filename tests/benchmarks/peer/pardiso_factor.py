"""Factors the matrix that SparseFactor.java wrote with Pardiso, and prints one line of JSON."""

import json
import sys
import time

import numpy as np
import scipy.sparse as sp
from pydiso.mkl_solver import MKLPardisoSolver

entries = np.fromfile(sys.argv[1], [("row", ">i4"), ("column", ">i4"), ("value", ">f8")])
places = (entries["row"].astype(int), entries["column"].astype(int))
matrix = sp.csr_matrix((entries["value"].astype(float), places))[1:, 1:]  # Unknown 0 is the ground.
solver = MKLPardisoSolver(matrix, matrix_type="real_symmetric_positive_definite", factor=False)
solver.set_iparm(18, -1)  # Has the analysis count the operations, in millions.
solver._analyze()
seconds = []
for _ in range(5):
    start = time.perf_counter()
    solver.refactor(matrix)
    seconds.append(time.perf_counter() - start)
print(json.dumps({"seconds": seconds, "operations": 1e6 * int(solver.iparm[18]), "unknowns": matrix.shape[0]}))
