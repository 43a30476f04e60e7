package dev.resistivity.internal.io.survey.ubc;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.io.survey.common.Export;
import dev.resistivity.internal.io.survey.common.Export.Poles;
import dev.resistivity.internal.io.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Writes UBC DCIP3D observations. Readings keep their order, so a source is repeated wherever it comes back. */
public final class UbcWriter {
    private UbcWriter() {}

    /** Where the chargeabilities go, since a file holds one kind of value: {@code line.dat} has {@code line-ip.dat}. */
    public static Path ipFileOf(Path file) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(?<=.)(\\.[^.]*)?$", "-ip$1"));
    }

    public static void write(Export export) {
        int[] readings = export.goodReadings();
        export.usedElectrodes(readings);
        export.leaveOutTerrain();
        export.leaveOutLabels();
        if (export.file.buried().contains(true)) {
            export.leftOut("the flags of buried electrodes");
        }
        double scale =
                export.ipKind.filter(kind -> !kind.isPhase()).map(IpKind::scale).orElse(Double.NaN);
        if (Double.isNaN(scale)) {
            export.leaveOutIp();
        } else {
            export.ipValues(readings).ifPresent(ip -> {
                List<IntToDoubleFunction> columns = new ArrayList<>(List.of(i -> scale * ip.applyAsDouble(i)));
                export.ipErrors(readings).ifPresent(error -> columns.add(i -> scale * error.applyAsDouble(i)));
                write(export, ipFileOf(export.path), "IPTYPE=1\n", readings, columns);
                export.notes.add(
                        "the chargeabilities are in " + ipFileOf(export.path).getFileName() + ", in V/V");
            });
        }
        List<IntToDoubleFunction> columns = new ArrayList<>();
        if (export.measured) {
            columns.add(i -> Poles.of(export.survey.readings().get(i)).sign()
                    * export.observation(i).resistance());
            export.deviations(readings).ifPresent(columns::add);
        }
        write(export, export.path, "", readings, columns);
    }

    private static void write(
            Export export, Path path, String type, int[] readings, List<IntToDoubleFunction> columns) {
        boolean onSurface = export.isDraped();
        List<Poles> poles = Arrays.stream(readings)
                .mapToObj(i -> Poles.of(export.survey.readings().get(i)))
                .toList();
        export.write(path, out -> {
            out.write((onSurface ? "! surface FORMAT\n" : "! general FORMAT\n") + type);
            int end = 0;
            for (int k = 0; k < readings.length; k++) {
                Poles p = poles.get(k);
                if (k == end) {
                    while (end < readings.length
                            && poles.get(end).a() == p.a()
                            && poles.get(end).b() == p.b()) {
                        end++;
                    }
                    out.write("\n" + pair(export, p.a(), p.b(), onSurface) + " " + (end - k) + "\n");
                }
                out.write(pair(export, p.m(), p.n(), onSurface));
                for (IntToDoubleFunction column : columns) {
                    out.write(" " + Numbers.text(column.applyAsDouble(readings[k])));
                }
                out.write("\n");
            }
        });
    }

    private static String pair(Export export, int first, int second, boolean onSurface) {
        Point p = export.survey.electrode(first);
        Point q = second == 0 ? p : export.survey.electrode(second);
        return onSurface
                ? Export.numbers(p.x(), p.y(), q.x(), q.y())
                : Export.numbers(p.x(), p.y(), p.z(), q.x(), q.y(), q.z());
    }
}
