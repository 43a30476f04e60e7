package dev.resistivity.internal.io.survey.e4d;

import dev.resistivity.internal.domain.Limits;
import dev.resistivity.internal.io.survey.common.Draft;
import dev.resistivity.internal.io.survey.common.Electrode;
import dev.resistivity.internal.io.survey.common.Quantity;
import dev.resistivity.internal.io.survey.rows.Opening;
import dev.resistivity.internal.io.survey.rows.Row;
import dev.resistivity.internal.io.survey.rows.Rows;

/** E4D's survey files. As in Fortran, whatever follows the values of a row is passed over. */
public final class E4dReader {
    private E4dReader() {}

    public static boolean recognises(Opening opening) {
        return opening.listsOthers()
                && opening.width(0) == 1
                && opening.width(1) >= 5
                && opening.cell(1, 0) == 1
                && opening.cell(1, 4) <= 1;
    }

    public static Draft read(Rows rows) {
        Draft draft = new Draft(rows.source(), "E4D");
        draft.hasElevations = true;
        draft.hasBuriedFlags = true;
        int count = rows.count("electrodes", Limits.ELECTRODES);
        rows.skipCaptions();
        int onMetal = 0;
        for (int i = 0; i < count; i++) {
            Row row = rows.next("electrode", i, count);
            if (row.number(0, "the electrode's number") != i + 1) {
                throw row.error("expected electrode " + (i + 1) + " of " + count + "; number them in order from 1");
            }
            int flag = row.whole(4, "the surface flag", -Limits.ELECTRODES, 1);
            onMetal += flag < 0 ? 1 : 0;
            draft.add(row, new Electrode(row.point(1), "", flag != 1, false));
        }
        if (onMetal > 0) {
            draft.notes.add(onMetal + " electrodes on metal bodies were taken as buried points");
        }
        count = rows.count("readings", Limits.READINGS);
        rows.skipCaptions();
        boolean complex = false;
        for (int i = 0; i < count; i++) {
            Row row = rows.next("reading", i, count);
            complex = i == 0 ? row.valueCount() >= 9 : complex;
            draft.add(
                    row,
                    draft.listed(row, 1, "A"),
                    draft.listed(row, 2, "B"),
                    draft.listed(row, 3, "M"),
                    draft.listed(row, 4, "N"));
            draft.set(Quantity.RESISTANCE, row.value(5, "the resistance"));
            draft.set(Quantity.ABSOLUTE_ERROR, row.value(6, "the standard deviation"));
            if (complex) {
                draft.set(Quantity.IP, 1000 * row.value(7, "the phase"));
                draft.set(Quantity.IP_ERROR, 1000 * row.value(8, "the phase's standard deviation"));
            }
        }
        rows.expectEnd(count);
        if (complex) {
            draft.notes.add("phases were taken to be in radians");
        }
        return draft;
    }
}
