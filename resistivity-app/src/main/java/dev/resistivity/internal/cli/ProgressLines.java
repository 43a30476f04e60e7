package dev.resistivity.internal.cli;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.SubSurvey;
import dev.resistivity.internal.forward.Job;
import dev.resistivity.solver.Grid;
import dev.resistivity.solver.Monitor;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Tells of the work on stderr: a line per grid, and on a terminal one more that is rewritten as the work goes on. */
final class ProgressLines implements Monitor, Job.Listener {
    private static final int BAR = 24;

    /** Elsewhere, a solve that has been silent for so long gets a line. */
    private static final long SILENCE_NANOS = 10_000_000_000L;

    /** A round of more sub-surveys than this gets one line in all. */
    private static final int FEW = 8;

    private final PrintWriter err;
    private final List<SubSurvey> summed = new ArrayList<>();
    private final boolean terminal = Boolean.getBoolean("resistivity.terminal");
    private int toCome;
    private int shown;
    private long lastSaid = System.nanoTime();

    ProgressLines(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void progress(Grid grid, double fraction) {
        if (summed.isEmpty()) {
            show(grid.toString(), fraction);
        } else {
            showSummed();
        }
    }

    private void showSummed() {
        show(summed.size() + toCome + " sub-surveys", (double) summed.size() / (summed.size() + toCome));
    }

    private void show(String work, double fraction) {
        if (terminal) {
            int filled = (int) (BAR * Math.min(fraction, 1));
            String line = "solving " + work + " [" + "#".repeat(filled) + " ".repeat(BAR - filled) + "] "
                    + (int) (100 * fraction) + " %";
            erase();
            err.print(line);
            err.flush();
            shown = line.length();
        } else if (System.nanoTime() - lastSaid > SILENCE_NANOS) {
            say("solving " + work + ": " + (int) (100 * fraction) + " %");
        }
    }

    private void erase() {
        if (shown > 0) {
            err.print("\r" + " ".repeat(shown) + "\r");
            shown = 0;
        }
    }

    synchronized void say(String line) {
        erase();
        lastSaid = System.nanoTime();
        err.println(line);
        err.flush();
    }

    @Override
    public void note(String line) {
        say(line);
    }

    @Override
    public void solved(MeshRun run) {
        say(String.format(
                Locale.ROOT,
                run.size().isGrid()
                        ? "grid %-14s %,11d nodes %4d iterations %7.2f s%s"
                        : "mesh %-16s %,9d unknowns %4$7.2f s%5$s",
                run.size(),
                run.size().nodes(),
                run.outcome().iterations(),
                run.seconds(),
                Double.isNaN(run.worstError()) ? "" : "   worst estimated error " + Digits.percent(run.worstError())));
    }

    @Override
    public synchronized void solved(SubSurvey part, int toCome) {
        if (toCome >= FEW || !summed.isEmpty()) {
            summed.add(part);
            this.toCome = toCome;
            showSummed();
            return;
        }
        say(String.format(
                Locale.ROOT,
                "sub-survey, %3d to go %,9d nodes %4d readings   %7.2f s   worst estimated error %s",
                toCome,
                part.finest().size().nodes(),
                part.readings(),
                part.seconds(),
                Digits.percent(part.finest().worstError())));
    }

    @Override
    public synchronized void roundEnded() {
        if (!summed.isEmpty()) {
            say(String.format(
                    Locale.ROOT,
                    "%d sub-surveys of up to %,d nodes, with %,d readings   worst estimated error %s",
                    summed.size(),
                    summed.stream()
                            .mapToLong(part -> part.finest().size().nodes())
                            .max()
                            .orElseThrow(),
                    summed.stream().mapToInt(SubSurvey::readings).sum(),
                    Digits.percent(summed.stream()
                            .mapToDouble(part -> part.finest().worstError())
                            .filter(error -> !Double.isNaN(error))
                            .max()
                            .orElse(Double.NaN))));
            summed.clear();
        }
    }
}
