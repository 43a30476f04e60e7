package dev.resistivity.internal.io.survey.protocol;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.io.survey.common.Export;
import dev.resistivity.internal.io.survey.common.Positions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Writes the protocol of R2 or R3t, and the electrode table that ResIPy reads with it. */
public final class ProtocolWriter {
    private static final int FAR = 9_999_999;

    private ProtocolWriter() {}

    public static void write(Export export) {
        if (export.isDraped()) {
            throw export.refusal("terrain without the electrodes' own elevations");
        }
        int[] readings = export.goodReadings();
        List<Point> points = export.survey.electrodes();
        List<Reading> all = export.survey.readings();
        export.leaveOutTerrain();
        export.leaveOutLabels();
        List<IntToDoubleFunction> columns = new ArrayList<>();
        String remark = export.measured ? addValues(export, readings, columns) : "";
        String string = points.stream().allMatch(p -> p.y() == points.get(0).y()) ? "" : "1 ";
        // Remote electrodes need rows of their own: one for current, then one for potential.
        boolean farSource = Arrays.stream(readings)
                .anyMatch(i -> all.get(i).a() == 0 || all.get(i).b() == 0);
        boolean farReceiver = Arrays.stream(readings)
                .anyMatch(i -> all.get(i).m() == 0 || all.get(i).n() == 0);
        int source = points.size() + (farSource ? 1 : 0);
        int receiver = source + (farReceiver ? 1 : 0);
        Path table = ProtocolReader.tableOf(export.path);
        export.write(export.path, out -> {
            out.write(readings.length + remark + "\n");
            for (int k = 0; k < readings.length; k++) {
                Reading r = all.get(readings[k]);
                out.write(Integer.toString(k + 1));
                int[] numbers = {r.m(), r.n(), r.a(), r.b()};
                for (int i = 0; i < 4; i++) {
                    out.write(" " + string + (numbers[i] != 0 ? numbers[i] : i < 2 ? receiver : source));
                }
                for (IntToDoubleFunction column : columns) {
                    out.write(" " + Export.numbers(column.applyAsDouble(readings[k])));
                }
                out.write("\n");
            }
            // Written before the protocol is moved into place, so that a failure leaves the old pair.
            writeTable(export, table, string, source, receiver);
        });
        export.notes.add("the electrodes are in " + table.getFileName());
    }

    /** R and its error; or, as cR2 and cR3t read them, R, its phase and their errors. Returns the words after the count. */
    private static String addValues(Export export, int[] readings, List<IntToDoubleFunction> columns) {
        columns.add(i -> export.observation(i).resistance());
        Optional<IntToDoubleFunction> errors = export.deviations(readings);
        Optional<IntToDoubleFunction> lags =
                export.ipKind.filter(IpKind::isPhase).flatMap(kind -> export.ipValues(readings));
        Optional<IntToDoubleFunction> lagErrors = lags.flatMap(unused -> export.ipErrors(readings));
        // With phases the errors come in twos, and those of R matter more than phases without theirs.
        if (lags.isEmpty() || (errors.isPresent() && lagErrors.isEmpty())) {
            export.leaveOutIp();
            errors.ifPresent(columns::add);
            return errors.isPresent() ? " readings " + ProtocolReader.WITH_ERRORS : "";
        }
        columns.add(i -> 0 - lags.get().applyAsDouble(i));
        if (errors.isPresent()) {
            columns.addAll(List.of(errors.get(), lagErrors.orElseThrow()));
        } else if (lagErrors.isPresent()) {
            export.leftOut("the phases' errors, without those of the resistances");
        }
        export.notes.add("the file has phases, so it is one for cR2 or cR3t, in which a lag is negative");
        return " readings " + ProtocolReader.WITH_PHASES;
    }

    private static void writeTable(Export export, Path table, String string, int source, int count) {
        List<Point> points = export.survey.electrodes();
        List<Boolean> buried = !export.file.buried().isEmpty()
                ? export.file.buried()
                : Arrays.stream(Positions.depths(export.file))
                        .mapToObj(d -> d > 0)
                        .toList();
        export.write(table, out -> {
            out.write("label,x,y,z,buried,remote\n");
            for (int number = 1; number <= count; number++) {
                boolean remote = number > points.size();
                Point p = remote
                        ? new Point(number == source ? -FAR : FAR, points.get(0).y(), 0)
                        : points.get(number - 1);
                out.write(string + number + ","
                        + Export.numbers(p.x(), p.y(), p.z()).replace(' ', ',')
                        + (remote ? ",0,1\n" : buried.get(number - 1) ? ",1,0\n" : ",0,0\n"));
            }
        });
    }
}
