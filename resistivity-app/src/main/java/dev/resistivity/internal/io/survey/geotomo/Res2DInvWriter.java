package dev.resistivity.internal.io.survey.geotomo;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.io.survey.common.Doubts;
import dev.resistivity.internal.io.survey.common.Export;
import dev.resistivity.internal.io.survey.common.Export.Poles;
import dev.resistivity.internal.io.survey.common.Positions;
import dev.resistivity.internal.io.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Writes Res2DInv's general array, with resistances, horizontal x and elevations. */
public final class Res2DInvWriter {
    /** The share of the electrode spacing by which an electrode may be off the line. */
    private static final double STRAIGHT = 0.05;

    private static final double ASSUMED_IP_ERROR = 0.1;

    private Res2DInvWriter() {}

    public static void write(Export export) {
        if (!export.measured) {
            throw export.refusal("a survey without measured or simulated values");
        }
        int[] readings = export.goodReadings();
        List<Point> points = export.usedElectrodes(readings);
        if (export.file.buried().contains(true) || Positions.hasBoreholes(points)) {
            throw export.refusal("buried electrodes");
        }
        if (export.isDraped()) {
            throw export.refusal("terrain without the electrodes' own elevations");
        }
        Positions.Line line = Positions.Line.through(points);
        boolean alongX = points.stream().allMatch(p -> p.y() == points.get(0).y());
        ToDoubleFunction<Point> x = alongX ? Point::x : line::along;
        double spacing = spacing(points.stream().mapToDouble(x).sorted().toArray());
        if (line.width(points) > STRAIGHT * spacing) {
            throw export.refusal("electrodes that are not on one straight line");
        }
        if (!alongX || points.get(0).y() != 0) {
            export.notes.add("x is the distance along the line, whose place on the map is left out");
        }
        export.leaveOutTerrain();
        export.leaveOutLabels();
        Optional<IntToDoubleFunction> errors = export.deviations(readings);
        Optional<IntToDoubleFunction> ip = export.ipValues(readings);
        List<IntToDoubleFunction> columns = new ArrayList<>();
        errors.ifPresent(columns::add);
        ip.ifPresent(columns::add);
        if (errors.isPresent() && ip.isPresent()) {
            columns.add(export.ipErrors(readings).orElseGet(() -> {
                double typical = Doubts.median(Arrays.stream(readings)
                        .mapToDouble(ip.get())
                        .map(Math::abs)
                        .filter(v -> v > 0));
                double error = ASSUMED_IP_ERROR * (Double.isNaN(typical) ? 1 : typical);
                export.notes.add("the format needs IP errors, and the survey has none; all were written as "
                        + Digits.of(error, 3) + ", a tenth of the median IP value");
                return i -> error;
            }));
        }
        export.write(export.path, out -> {
            out.write("Resistivity survey\n" + Numbers.decimal(spacing) + "\n11\n0\n"
                    + "Type of measurement (0=app. resistivity,1=resistance)\n1\n" + readings.length + "\n1\n");
            out.write(ip.isPresent() ? "1\n" + ipHeader(export.ipKind.orElseThrow(), export) : "0\n");
            if (errors.isPresent()) {
                out.write("Error estimate for data present\nType of error estimate (0=same unit as data)\n0\n");
            }
            for (int i : readings) {
                Poles poles = Poles.of(export.survey.readings().get(i));
                int[] used = used(poles);
                out.write(Integer.toString(used.length));
                for (int number : used) {
                    Point p = export.survey.electrode(number);
                    out.write(" " + Numbers.decimal(x.applyAsDouble(p)) + " " + Numbers.decimal(p.z()));
                }
                out.write(" "
                        + Numbers.decimal(poles.sign() * export.observation(i).resistance()));
                for (IntToDoubleFunction column : columns) {
                    out.write(" " + Numbers.decimal(column.applyAsDouble(i)));
                }
                out.write("\n");
            }
            out.write("0\n0\n0\n0\n");
        });
    }

    private static String ipHeader(IpKind kind, Export export) {
        if (kind.timing().isEmpty()) {
            export.notes.add("the IP timing or frequency is not known, and was written as 0,0");
        }
        return kind.quantity() + "\n" + kind.unit() + "\n" + (kind.timing().isEmpty() ? "0,0" : kind.timing()) + "\n";
    }

    /** The format has no dipole-pole, so that is written as its reciprocal, which has the same resistance. */
    private static int[] used(Poles p) {
        if (p.b() == 0) {
            return p.n() == 0 ? new int[] {p.a(), p.m()} : new int[] {p.a(), p.m(), p.n()};
        }
        return p.n() == 0 ? new int[] {p.m(), p.a(), p.b()} : new int[] {p.a(), p.b(), p.m(), p.n()};
    }

    /** The median distance between neighbours, to six digits. */
    private static double spacing(double[] sorted) {
        double[] gaps = new double[sorted.length - 1];
        Arrays.setAll(gaps, i -> sorted[i + 1] - sorted[i]);
        Arrays.sort(gaps);
        return BigDecimal.valueOf(gaps[gaps.length / 2])
                .round(new MathContext(6))
                .doubleValue();
    }
}
