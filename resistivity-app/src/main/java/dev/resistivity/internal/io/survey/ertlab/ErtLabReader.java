package dev.resistivity.internal.io.survey.ertlab;

import static dev.resistivity.internal.domain.InputException.quote;

import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Electrode;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;
import dev.resistivity.internal.io.survey.rows.Source;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** MPT DAS-1 and ERTLab files: a list of electrodes by cable and number, then readings, in columns that keys name. */
public final class ErtLabReader {
    private static final Pattern START = Pattern.compile("(?i)^\\s*#elec_start");
    private static final Pattern DATA = Pattern.compile("(?i)^\\s*#data_start");

    private final Source source;
    private final ErtLabKeys keys;
    private final Draft draft;
    private final Map<String, Integer> numbers = new HashMap<>();

    private ErtLabReader(Source source) {
        this.source = source;
        keys = new ErtLabKeys(
                source,
                IntStream.rangeClosed(1, source.lineCount())
                        .filter(n -> DATA.matcher(source.line(n)).find())
                        .findFirst()
                        .orElseThrow(() -> source.cutOff("#data_start")));
        draft = new Draft(source, "DAS-1/ERTLab");
    }

    public static boolean recognises(Opening opening) {
        return opening.file().source().find(START) > 0;
    }

    public static Draft read(Rows rows) {
        ErtLabReader reader = new ErtLabReader(rows.source());
        reader.readElectrodes();
        reader.readReadings();
        reader.draft.dropUnused();
        return reader.draft;
    }

    private void readElectrodes() {
        int cable = keys.column("elec_cable_col");
        int id = keys.required("elec_id_col");
        int x = keys.required("elec_x_col");
        int y = keys.column("elec_y_col");
        int z = keys.column("elec_z_col");
        block("elec", row -> {
            Point p = new Point(
                    row.coordinate(x, "x"), y < 0 ? 0 : row.coordinate(y, "y"), z < 0 ? 0 : row.coordinate(z, "z"));
            String label = label(row, cable, id);
            draft.hasElevations |= p.z() != 0;
            if (numbers.put(label, draft.add(row, new Electrode(p, label, false, false))) != null) {
                throw row.error("electrode " + quote(label) + " is listed twice; remove one");
            }
        });
        if (keys.column("elec_elev_col") >= 0) {
            draft.notes.add("the column of terrain elevations was not used; z is each electrode's elevation");
        }
        if (keys.number("sxcale", 1) != 1) {
            draft.notes.add("warning: the positions were taken as they are listed, without the scale #SXcale");
        }
    }

    private void readReadings() {
        ErtLabValues values = new ErtLabValues(keys, draft);
        List<String> roles = List.of("a", "b", "m", "n");
        int[] cables = roles.stream()
                .mapToInt(role -> keys.column("data_" + role + "_cable_col"))
                .toArray();
        int[] ids = roles.stream()
                .mapToInt(role -> keys.required("data_" + role + "_elec_col"))
                .toArray();
        block("data", row -> {
            int[] e = new int[4];
            Arrays.setAll(e, i -> electrode(row, cables[i], ids[i]));
            draft.add(row, e[0], e[1], e[2], e[3]);
            values.read(row);
        });
        if (draft.readingCount() == 0) {
            throw source.cutOff("the first reading");
        }
    }

    private int electrode(Row row, int cable, int id) {
        String label = label(row, cable, id);
        Integer number = numbers.get(label);
        if (number == null && row.number(id, "an electrode's number") != 0) {
            throw row.error("electrode " + quote(label) + " is not in the list of electrodes; add it there");
        }
        return number == null ? 0 : number;
    }

    private static String label(Row row, int cable, int id) {
        return (cable < 0 ? "" : row.whole(cable, "a cable's number", 0, Integer.MAX_VALUE) + " ")
                + row.whole(id, "an electrode's number", 0, Integer.MAX_VALUE);
    }

    /** The rows from #name_start to #name_end. Commas part values. */
    private void block(String name, Consumer<Row> reader) {
        for (int number = keys.line(name + "_start") + 1; number <= source.lineCount(); number++) {
            List<String> cells = Rows.split(source.line(number), false);
            if (!cells.isEmpty() && cells.get(0).equalsIgnoreCase("#" + name + "_end")) {
                return;
            } else if (number == source.lineCount() && source.endsInMidLine()) {
                throw source.cutOff("the end of this row");
            } else if (source.hasContent(number) && !cells.isEmpty()) {
                reader.accept(new Row(source, number, cells));
            }
        }
        draft.notes.add("warning: the file lacks #" + name + "_end; the run was interrupted, or the file is cut off");
    }
}
