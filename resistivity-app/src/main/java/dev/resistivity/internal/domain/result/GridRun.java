package dev.resistivity.internal.domain.result;

import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Outcome;

/**
 * The work on one of the nested grids.
 *
 * @param worstError the largest estimate among the readings that count; NaN on the first grid
 * @param medianError their median; NaN on the first grid
 */
public record GridRun(Grid grid, Outcome outcome, double seconds, double worstError, double medianError) {}
