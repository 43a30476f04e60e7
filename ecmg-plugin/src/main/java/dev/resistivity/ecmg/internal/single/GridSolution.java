package dev.resistivity.ecmg.internal.single;

import dev.resistivity.ecmg.internal.single.rows.RowLayout;
import dev.resistivity.ecmg.internal.single.rows.Rows;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.NodeValues;
import dev.resistivity.solver.Outcome;
import dev.resistivity.solver.Request;
import dev.resistivity.solver.Solution;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What one grid gave. Whole fields are worked out from the cascade's vectors, a row at a time. */
record GridSolution(
        Request request,
        Outcome outcome,
        Measuring measuring,
        Map<Integer, History> histories,
        Map<Integer, Rows> guesses)
        implements Solution {
    @Override
    public double[] values() {
        return measuring.values();
    }

    @Override
    public double[] errors() {
        return measuring.errors();
    }

    @Override
    public NodeValues field(int load) {
        History history = history(load);
        return new View(history.layout(), history.layout().rows(history.solution()));
    }

    @Override
    public NodeValues guess(int load) {
        RowLayout layout = history(load).layout();
        Rows guess = guesses.get(load);
        return guess == null ? Solution.super.guess(load) : new View(layout, guess);
    }

    @Override
    public NodeValues extrapolated(int load) {
        History history = history(load);
        return request.extras().contains(Request.Extra.EXTRAPOLATED)
                ? new View(history.layout(), history.extrapolated())
                : Solution.super.extrapolated(load);
    }

    private History history(int load) {
        History history = histories.get(load);
        if (history == null || !request.fields().contains(load)) {
            throw new IllegalStateException("the whole field of load " + load + " was not requested");
        }
        return history;
    }

    /** Lends each caller a writer. Unlike thread-local ones, these go when the view does, and the vectors with them. */
    private record View(RowLayout layout, Rows rows, Map<Thread, Reader> readers) implements NodeValues {
        View(RowLayout layout, Rows rows) {
            this(layout, rows, new ConcurrentHashMap<>());
        }

        @Override
        public Grid grid() {
            return layout.grid();
        }

        @Override
        public void row(int j, int k, double[] values) {
            Reader reader = readers.computeIfAbsent(Thread.currentThread(), t -> new Reader(rows.open(), layout.row()));
            reader.writer().write(j, k, reader.row(), 0);
            System.arraycopy(reader.row(), 0, values, 0, grid().nodes(0));
        }
    }

    private record Reader(Rows.Writer writer, double[] row) {}
}
