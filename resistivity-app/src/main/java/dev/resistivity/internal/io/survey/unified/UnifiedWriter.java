package dev.resistivity.internal.io.survey.unified;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.io.survey.common.Export;
import dev.resistivity.internal.io.survey.common.Polarization;
import dev.resistivity.internal.io.survey.common.Positions;
import dev.resistivity.internal.io.text.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Writes the unified format, with column names, {@code x y z} and resistances. */
public final class UnifiedWriter {
    private UnifiedWriter() {}

    public static void write(Export export) {
        List<Reading> readings = export.survey.readings();
        Map<String, IntToDoubleFunction> columns = columns(export);
        List<Point> terrain = terrain(export);
        export.leaveOutLabels();
        Polarization.Kind ip = export.ip.kind();
        boolean otherIp = export.ip.isPresent() && !ip.unit().equalsIgnoreCase("mrad");
        if (otherIp) {
            export.notes.add("the ip column keeps the unit of its source, " + quote(ip.unit()) + ", not mrad");
        }
        Export.write(export.path, out -> {
            if (otherIp) {
                out.write(UnifiedReader.IP_COMMENT + ip.quantity() + " in " + ip.unit() + "\n");
            }
            writePoints(export.survey.electrodes(), out);
            out.write(readings.size() + "\n# a b m n");
            for (String name : columns.keySet()) {
                out.write(" " + name);
            }
            for (int i = 0; i < readings.size(); i++) {
                Reading r = readings.get(i);
                out.write("\n" + r.a() + " " + r.b() + " " + r.m() + " " + r.n());
                for (IntToDoubleFunction column : columns.values()) {
                    out.write(" " + Numbers.text(column.applyAsDouble(i)));
                }
            }
            out.write("\n");
            writePoints(terrain, out);
        });
    }

    private static Map<String, IntToDoubleFunction> columns(Export export) {
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        if (export.measured) {
            columns.put("r", i -> export.observation(i).resistance());
        }
        if (export.survey.observations().stream().anyMatch(o -> !Double.isNaN(o.relativeError()))) {
            columns.put("err", i -> export.observation(i).relativeError());
        }
        if (export.ip.isPresent()) {
            columns.put("ip", i -> export.ip.values()[i]);
        }
        if (Arrays.stream(export.ip.errors()).anyMatch(e -> !Double.isNaN(e))) {
            columns.put("iperr", i -> export.ip.errors()[i]);
        }
        if (IntStream.range(0, export.survey.readings().size()).anyMatch(export::isFlawed)) {
            columns.put("valid", i -> export.isFlawed(i) ? 0 : 1);
        }
        return columns;
    }

    /** The format has no flags. Where positions alone would misplace the ground, the surface electrodes mark it. */
    private static List<Point> terrain(Export export) {
        List<Point> points = export.survey.electrodes();
        List<Boolean> buried = export.file.buried();
        if (!export.file.terrain().isEmpty() || !buried.contains(true)) {
            return export.file.terrain();
        }
        List<Point> surface = IntStream.range(0, points.size())
                .filter(i -> !buried.get(i))
                .mapToObj(points::get)
                .toList();
        if (Positions.hasBoreholes(points)
                && points.stream().allMatch(p -> p.z() <= 0)
                && surface.stream().allMatch(p -> p.z() == 0)) {
            return List.of();
        }
        if (surface.isEmpty()) {
            export.leftOut("the flags of buried electrodes; give the ground in the model file");
        }
        return surface;
    }

    private static void writePoints(List<Point> points, Writer out) throws IOException {
        out.write(points.size() + (points.isEmpty() ? "\n" : "\n# x y z\n"));
        for (Point p : points) {
            out.write(Export.numbers(p.x(), p.y(), p.z()) + "\n");
        }
    }
}
