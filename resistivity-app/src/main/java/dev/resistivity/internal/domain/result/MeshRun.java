package dev.resistivity.internal.domain.result;

import dev.resistivity.solver.Outcome;

/**
 * The work on one mesh.
 *
 * @param worstError the largest estimate among the readings that count; NaN where there is none yet
 * @param medianError their median
 */
public record MeshRun(MeshSize size, Outcome outcome, double seconds, double worstError, double medianError) {}
