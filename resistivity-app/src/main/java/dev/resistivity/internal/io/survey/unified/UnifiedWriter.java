package dev.resistivity.internal.io.survey.unified;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.domain.survey.IpKind;
import dev.resistivity.internal.domain.survey.Observation;
import dev.resistivity.internal.domain.survey.Reading;
import dev.resistivity.internal.io.survey.common.Export;
import dev.resistivity.internal.io.survey.common.Positions;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Writes the unified format, with column names, {@code x y z} and resistances. */
public final class UnifiedWriter {
    private UnifiedWriter() {}

    public static void write(Export export) {
        List<Reading> readings = export.survey.readings();
        Map<String, IntToDoubleFunction> columns = columns(export);
        List<Point> terrain = terrain(export);
        export.leaveOutLabels();
        IpKind ip = export.ipKind.orElse(IpKind.PHASE);
        boolean otherIp = !ip.isPhase();
        if (otherIp) {
            export.notes.add("the ip column keeps the unit of its source, " + quote(ip.unit()) + ", not mrad");
        }
        export.write(export.path, out -> {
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
                    out.write(" " + Export.numbers(column.applyAsDouble(i)));
                }
            }
            out.write("\n");
            writePoints(terrain, out);
        });
    }

    /** pyGIMLi ignores the valid column, and drops every row that has a nan. So flawed rows get one, and no others. */
    private static Map<String, IntToDoubleFunction> columns(Export export) {
        int count = export.survey.readings().size();
        int[] good = IntStream.range(0, count).filter(i -> !export.isFlawed(i)).toArray();
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        if (export.measured) {
            columns.put(
                    "r",
                    i -> export.isFlawed(i) ? Double.NaN : export.observation(i).resistance());
        }
        export.relativeErrors(good).ifPresent(errors -> columns.put("err", errors));
        Optional<IntToDoubleFunction> ip = export.ipValues(good);
        ip.ifPresent(values -> columns.put("ip", values));
        if (good.length < count) {
            columns.put("valid", i -> export.isFlawed(i) ? 0 : 1);
            export.notes.add((count - good.length) + " flagged readings have valid = 0, which pyGIMLi ignores"
                    + (export.measured
                            ? ", and so r = nan, at which ResIPy stops; inspect writes the survey without them"
                            : ""));
        }
        if (ip.isPresent()) {
            export.ipErrors(good).ifPresent(errors -> columns.put("iperr", errors));
            if (Arrays.stream(good).anyMatch(i -> !export.observation(i).ip().isPresent())) {
                columns.put("hasip", i -> export.observation(i).ip().isPresent() ? 1 : 0);
            }
        }
        addIfWhole("u", Observation::voltage, good, export, columns);
        addIfWhole("stackerr", Observation::stackError, good, export, columns);
        if (columns.containsKey("stackerr")
                && export.survey.observations().stream().noneMatch(Observation::hasStatedError)) {
            // Equal columns tell a reader that the errors are no more than stack errors.
            columns.replace("stackerr", columns.getOrDefault("err", i -> 0));
        }
        return columns;
    }

    /** The quantities that filters need, so that they still work on the written file. */
    private static void addIfWhole(
            String name,
            ToDoubleFunction<Observation> quantity,
            int[] good,
            Export export,
            Map<String, IntToDoubleFunction> columns) {
        IntToDoubleFunction column = i -> quantity.applyAsDouble(export.observation(i));
        long known =
                Arrays.stream(good).mapToDouble(column).filter(Double::isFinite).count();
        if (known > 0 && known == good.length) {
            columns.put(name, column);
        } else if (known > 0) {
            export.notes.add(
                    "the column " + name + " was left out, since only " + known + " readings have a value for it");
        }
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
