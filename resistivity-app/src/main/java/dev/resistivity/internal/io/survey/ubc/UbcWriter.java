package dev.resistivity.internal.io.survey.ubc;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.common.Export;
import dev.resistivity.internal.io.survey.common.Export.Poles;
import dev.resistivity.internal.io.text.Numbers;
import java.util.Arrays;
import java.util.List;

/** Writes UBC DCIP3D observations. Readings keep their order, so a source is repeated wherever it comes back. */
public final class UbcWriter {
    private UbcWriter() {}

    public static void write(Export export) {
        int[] readings = export.goodReadings();
        export.usedElectrodes(readings);
        export.leaveOutTerrain();
        export.leaveOutLabels();
        export.leaveOutIp();
        if (export.file.buried().contains(true)) {
            export.leftOut("the flags of buried electrodes");
        }
        boolean errors = export.hasErrors(readings);
        boolean onSurface = export.isDraped();
        List<Poles> poles = Arrays.stream(readings)
                .mapToObj(i -> Poles.of(export.survey.readings().get(i)))
                .toList();
        Export.write(export.path, out -> {
            out.write(onSurface ? "! surface FORMAT\n" : "! general FORMAT\n");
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
                if (export.measured) {
                    out.write(" "
                            + Numbers.text(
                                    p.sign() * export.observation(readings[k]).resistance()));
                }
                out.write(errors ? " " + Numbers.text(export.absoluteError(readings[k])) + "\n" : "\n");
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
