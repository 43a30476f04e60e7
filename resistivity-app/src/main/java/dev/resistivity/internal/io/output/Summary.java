package dev.resistivity.internal.io.output;

import dev.resistivity.internal.domain.Digits;
import dev.resistivity.internal.domain.result.MeshRun;
import dev.resistivity.internal.domain.result.Result;
import dev.resistivity.internal.domain.result.SubSurvey;
import dev.resistivity.internal.io.report.ReadingColumns;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/** {@code summary.json}, from maps, lists, optionals, numbers, booleans and text. A number that is not finite is null. */
final class Summary {
    private Summary() {}

    static Map<String, Object> of(Result result, ReadingColumns readings) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("accuracy", result.model().numerics().accuracy());
        summary.put("accuracy_reached", result.shortfall().isEmpty());
        summary.put("worst_estimated_error", result.worstError());
        summary.put("shortfall", result.shortfall());
        summary.put("electrodes", result.model().survey().electrodes().size());
        summary.put("readings", readings.count());
        summary.put("flags", readings.flagCounts());
        if (readings.has(ReadingColumns.Column.MISFIT)) {
            summary.put("rms_misfit", readings.rmsMisfit());
        }
        List<String> notes = new ArrayList<>(result.model().notes());
        notes.addAll(result.notes());
        summary.put("notes", notes);
        summary.put("solver", result.model().numerics().solver());
        summary.put("mesh", result.model().numerics().choice().kind().key());
        summary.put("threads", result.threads());
        summary.put("grids", grids(result.grids()));
        summary.put(
                "close_ups",
                result.subSurveys().stream().map(Summary::subSurvey).toList());
        summary.put("simulation_seconds", result.seconds());
        return summary;
    }

    private static Map<String, Object> subSurvey(SubSurvey subSurvey) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("readings", subSurvey.readings());
        entry.put("electrodes", subSurvey.electrodes());
        entry.put("grids", grids(subSurvey.grids()));
        return entry;
    }

    private static List<Map<String, Object>> grids(List<MeshRun> runs) {
        return runs.stream().map(Summary::grid).toList();
    }

    private static Map<String, Object> grid(MeshRun run) {

        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("cells", run.size().cells());
        entry.put("nodes", run.size().nodes());
        entry.put("status", run.outcome().status().name().toLowerCase(Locale.ROOT));
        entry.put("iterations", run.outcome().iterations());
        entry.put("residual", run.outcome().residual());
        entry.put("seconds", run.seconds());
        entry.put("worst_estimated_error", run.worstError());
        entry.put("median_estimated_error", run.medianError());
        return entry;
    }

    /** Writes the entries, then the peak memory so far and the versions. */
    static void write(Map<String, ?> entries, OutputStream out) throws IOException {
        Map<String, Object> all = new LinkedHashMap<>(entries);
        long resident = peakResident();
        all.put("peak_memory_bytes", resident > 0 ? resident : peakOfPools());
        all.put("peak_memory_kind", resident > 0 ? "process" : "jvm");
        Map<String, Object> versions = new LinkedHashMap<>();
        versions.put("resistivity", Objects.toString(Summary.class.getPackage().getImplementationVersion(), "unknown"));
        versions.put("java", System.getProperty("java.version"));
        versions.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        all.put("versions", versions);
        try (JsonGenerator json = new JsonFactory().createGenerator(new Indented(), out)) {
            value(all, json);
            json.writeRaw('\n');
        } catch (JacksonException e) {
            throw new IOException(e.getOriginalMessage(), e);
        }
    }

    private static void value(@Nullable Object value, JsonGenerator json) {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeName(entry.getKey().toString());
                value(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                value(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Optional<?> optional) {
            value(optional.orElse(null), json);
        } else if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            json.writeNull();
        } else if (value instanceof Double number) {
            json.writeNumber(Digits.of(number, 6));
        } else if (value instanceof Number whole) {
            json.writeNumber(whole.toString());
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else {
            json.writeString(value.toString());
        }
    }

    /** Linux's VmHWM in bytes, or 0. */
    private static long peakResident() {
        try {
            String status = Files.readString(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1);
            int at = status.indexOf("VmHWM:");
            int end = status.indexOf("kB", at);
            return at < 0 || end < 0
                    ? 0
                    : 1024 * Long.parseLong(status.substring(at + 6, end).strip());
        } catch (IOException | NumberFormatException e) {
            return 0;
        }
    }

    private static long peakOfPools() {
        long bytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            bytes += pool.getPeakUsage().getUsed();
        }
        return bytes;
    }

    private static final class Indented extends ObjectWriteContext.Base {
        @Override
        public PrettyPrinter getPrettyPrinter() {
            Separators separators = Separators.createDefaultInstance()
                    .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                    .withObjectEmptySeparator("")
                    .withArrayEmptySeparator("");
            return new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n"));
        }
    }
}
