package dev.resistivity.internal.io.survey.rows;

import dev.resistivity.internal.io.text.Numbers;
import java.util.ArrayList;
import java.util.List;

/**
 * The first rows of numbers after a line, whose widths tell formats apart.
 *
 * @param bareTitle whether a row of nothing but numbers was passed over as a title
 */
public record Opening(Rows file, int afterLine, List<Row> first, boolean bareTitle) {
    private static final int ROWS = 8;
    private static final int MOST_CAPTIONS = 5000;

    /** The file from its start and, since a title may start with a number, from after its first row. */
    public static List<Opening> of(Source source) {
        Rows rows = new Rows(source);
        List<Row> first = new ArrayList<>();
        int captions = 0;
        for (Row row = rows.poll();
                row != null && first.size() < ROWS && captions <= MOST_CAPTIONS;
                row = rows.poll()) {
            if (row.isCaption()) {
                captions++;
            } else {
                first.add(row);
            }
        }
        Opening whole = new Opening(rows, 0, first, false);
        boolean bare = first.isEmpty() || first.get(0).width() == first.get(0).size();
        return first.isEmpty() || (bare && rows.after(0).skipCaptions() != null)
                ? List.of(whole)
                : List.of(whole, new Opening(rows, first.get(0).line(), first.subList(1, first.size()), bare));
    }

    public Rows rows() {
        return file.after(afterLine);
    }

    public int width(int row) {
        return row < first.size() ? first.get(row).width() : 0;
    }

    public double cell(int row, int index) {
        return Numbers.parse(first.get(row).cells().get(index));
    }

    /** A count, then two to four coordinates or a line that names x. */
    public boolean listsPoints() {
        return width(0) == 1
                && (first.size() == 1
                        || (width(1) >= 2 && width(1) <= 4)
                        || file.after(first.get(0).line()).headings().stream()
                                .anyMatch(row ->
                                        Heading.of(row.cells().get(0)).name().equals("x")));
    }

    /** Whether a list of something other than points may start here. */
    public boolean listsOthers() {
        return !bareTitle && !listsPoints();
    }
}
