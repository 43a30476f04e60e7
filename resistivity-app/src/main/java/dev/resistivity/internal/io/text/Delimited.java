package dev.resistivity.internal.io.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Lines of cells between separators, as spreadsheets write them. A cell may be empty, quoted or several words. */
public final class Delimited {
    private static final Pattern FAILED_FORMULA = Pattern.compile("#(N/A|NV\\b|[A-Z/0]+[!?])");
    private static final Set<String> SUMMARIES = Set.of("total", "totals", "sum", "mean", "average");

    private Delimited() {}

    public static List<String> split(String text, char separator) {
        List<String> cells = new ArrayList<>();
        if (text.indexOf('"') >= 0) {
            try {
                for (CsvRecord record : CsvReader.builder()
                        .fieldSeparator(separator)
                        .trimWhitespacesAroundQuotes(true)
                        .ofCsvRecord(text)) {
                    record.getFields().forEach(cell -> cells.add(trim(cell)));
                }
                return cells;
            } catch (CsvParseException strayQuote) {
                cells.clear();
            }
        }
        int start = 0;
        for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
            cells.add(trim(text.substring(start, end)));
            start = end + 1;
        }
        cells.add(trim(text.substring(start)));
        return cells;
    }

    private static String trim(String cell) {
        return cell.replace('\u00a0', ' ').trim();
    }

    /** Whether the line ends inside a quoted cell. Elsewhere a quote is a plain character, such as the sign for inches. */
    public static boolean hasOpenQuote(String text, char separator) {
        boolean open = false;
        for (int i = text.indexOf('"'); i >= 0; i = text.indexOf('"', i + 1)) {
            if (open || i == 0 || text.charAt(i - 1) == separator || text.charAt(i - 1) == '"') {
                open = !open;
            }
        }
        return open;
    }

    /** Whether the text starts with what a spreadsheet shows for a formula that failed, and so not with a comment. */
    public static boolean isFailedFormula(String text) {
        return text.startsWith("#") && FAILED_FORMULA.matcher(text).lookingAt();
    }

    /** Whether a row's first cell makes it a sum or a mean of the rows above. */
    public static boolean isSummary(String cell) {
        return SUMMARIES.contains(cell.toLowerCase(Locale.ROOT));
    }
}
