package dev.resistivity.internal.io.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.List;

/** Lines of cells between separators, as spreadsheets write them. A cell may be empty, quoted or several words. */
public final class Delimited {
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
}
