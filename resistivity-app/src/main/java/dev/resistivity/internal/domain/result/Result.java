package dev.resistivity.internal.domain.result;

import dev.resistivity.internal.domain.model.Model;
import java.util.List;
import java.util.Optional;

/**
 * A finished simulation.
 *
 * @param readings in the survey's order
 * @param grids of the whole survey, or of its first part
 * @param worstError the largest estimate among the readings that count; NaN if none does
 * @param shortfall why the accuracy was not reached, if it was not
 * @param notes warnings from the simulation, besides the model's
 * @param seconds spent on grids and solves
 */
public record Result(
        Model model,
        List<SimulatedReading> readings,
        List<MeshRun> grids,
        List<SubSurvey> subSurveys,
        Volume volume,
        double worstError,
        Optional<String> shortfall,
        List<String> notes,
        int threads,
        double seconds) {
    public Result {
        readings = List.copyOf(readings);
        grids = List.copyOf(grids);
        subSurveys = List.copyOf(subSurveys);
        notes = List.copyOf(notes);
    }

    public Result with(Model other) {
        return new Result(other, readings, grids, subSurveys, volume, worstError, shortfall, notes, threads, seconds);
    }
}
