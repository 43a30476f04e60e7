package dev.resistivity.solver;

import static dev.resistivity.solver.internal.Arguments.require;

import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * What is wanted from each grid, and how well.
 *
 * @param pairs the measurements wanted
 * @param tolerance the iteration error allowed in a measurement, relative to {@link Pairs#scale}
 * @param fields the loads whose whole solutions are wanted
 * @param residual ε in the stop ‖Au − f‖₂ ≤ ε‖f‖₂ for those loads, and for the fields behind products
 * @param extras what else solutions must offer
 * @param grids the most grids that will be solved; schedules depend on it, and the last needs less memory
 */
public record Request(
        Pairs pairs, double tolerance, List<Integer> fields, double residual, Set<Extra> extras, int grids)
        implements Serializable {
    /** Something that a solver keeps only when asked. */
    public enum Extra {
        /** {@link Solution#guess}. */
        GUESS,
        /** {@link Solution#extrapolated}. */
        EXTRAPOLATED,
        /** {@link Solution#products}. */
        PRODUCTS
    }

    public Request {
        fields = List.copyOf(fields);
        extras = Set.copyOf(extras);
        require(fields.stream().allMatch(load -> load >= 0), "fields are indices of loads, counted from 0");
        require(tolerance > 0 && tolerance < 1, "the tolerance must lie between 0 and 1");
        require(residual > 0 && residual < 1, "the residual must lie between 0 and 1");
        require(grids > 0, "at least one grid must be solved");
    }

    /** Measurements alone. */
    public static Request measuring(Pairs pairs, double tolerance, int grids) {
        return new Request(pairs, tolerance, List.of(), tolerance, Set.of(), grids);
    }

    /** The whole solution of the first load alone. */
    public static Request field(double residual, int grids) {
        return new Request(Pairs.of(List.of()), residual, List.of(0), residual, Set.of(), grids);
    }

    public Request withFields(List<Integer> fields, double residual) {
        return new Request(pairs, tolerance, fields, residual, extras, grids);
    }

    /** This request with these extras in place of its own. */
    public Request withExtras(Extra... extras) {
        return new Request(pairs, tolerance, fields, residual, Set.of(extras), grids);
    }
}
