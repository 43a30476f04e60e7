package dev.resistivity.internal.io.survey.protocol;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.io.survey.common.Electrode;
import dev.resistivity.internal.io.survey.common.Export;
import dev.resistivity.internal.io.survey.common.Positions;
import dev.resistivity.internal.io.text.Numbers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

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
        export.leaveOutIp();
        boolean errors = export.hasErrors(readings);
        String string = points.stream().allMatch(p -> p.y() == points.get(0).y()) ? "" : "1 ";
        // Remote electrodes need rows of their own: one for current, then one for potential.
        boolean farSource = Arrays.stream(readings)
                .anyMatch(i -> all.get(i).a() == 0 || all.get(i).b() == 0);
        boolean farReceiver = Arrays.stream(readings)
                .anyMatch(i -> all.get(i).m() == 0 || all.get(i).n() == 0);
        int source = points.size() + (farSource ? 1 : 0);
        int receiver = source + (farReceiver ? 1 : 0);
        Path table = ProtocolReader.tableOf(export.path);
        Export.write(export.path, out -> {
            out.write(readings.length + (errors ? " readings " + ProtocolReader.WITH_ERRORS : "") + "\n");
            for (int k = 0; k < readings.length; k++) {
                Reading r = all.get(readings[k]);
                out.write(Integer.toString(k + 1));
                int[] numbers = {r.m(), r.n(), r.a(), r.b()};
                for (int i = 0; i < 4; i++) {
                    out.write(" " + string + (numbers[i] != 0 ? numbers[i] : i < 2 ? receiver : source));
                }
                out.write(
                        export.measured
                                ? " "
                                        + Numbers.text(
                                                export.observation(readings[k]).resistance())
                                : "");
                out.write(errors ? " " + Numbers.text(export.absoluteError(readings[k])) + "\n" : "\n");
            }
            // Written before the protocol is moved into place, so that a failure leaves the old pair.
            writeTable(export, table, string, source, receiver);
        });
        export.notes.add("the electrodes are in " + table.getFileName());
    }

    private static void writeTable(Export export, Path table, String string, int source, int count) {
        List<Point> points = export.survey.electrodes();
        List<Boolean> buried = !export.file.buried().isEmpty()
                ? export.file.buried()
                : Arrays.stream(Positions.depths(
                                points.stream().map(Electrode::at).toList()))
                        .mapToObj(d -> d > 0)
                        .toList();
        Export.write(table, out -> {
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
