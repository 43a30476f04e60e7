package dev.resistivity.internal.io.report;

import static dev.resistivity.internal.io.text.Markup.escape;

import dev.resistivity.internal.io.plot.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An HTML page that needs no other file and runs no script. Everything given to it is plain text, and stays so. */
public final class Page {
    /** Where the figures' own files lie, beside the page. */
    public static final String PICTURES = "pictures/";

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"/>
            <style>
            body { font: 15px/1.45 Helvetica, Arial, sans-serif; color: #1d2730; background: #fff;
              max-width: 960px; margin: 28px auto; padding: 0 16px; overflow-wrap: anywhere }
            h1 { font-size: 26px; margin: 0 0 14px }
            h2 { font-size: 19px; margin: 30px 0 10px; padding-top: 12px; border-top: 1px solid #dde2e6 }
            .good, .bad { padding: 10px 14px; border-left: 4px solid #1f9e89; background: #eef8f5 }
            .bad { border-color: #d9640d; background: #fdf2e8 }
            dl, .figures { display: flex; flex-wrap: wrap; gap: 14px 12px }
            dl { column-gap: 34px }
            dt, figcaption, th { color: #59646e; font-size: 13px; font-weight: normal }
            dd { margin: 0; font-size: 19px }
            figure { margin: 0; max-width: 100%; break-inside: avoid }
            svg { display: block; max-width: 100%; height: auto }
            figcaption { width: 0; min-width: calc(100% - 64px); padding-left: 64px }
            a { color: #1f6fb2 }
            table { border-collapse: collapse; margin-top: 18px; overflow-wrap: normal }
            th, td { padding: 4px 14px; text-align: right; border-bottom: 1px solid #dde2e6 }
            </style>
            """;

    private final StringBuilder html = new StringBuilder(HEAD);
    private final List<Figure> figures = new ArrayList<>();

    Page(String title) {
        element("title", title).append("</head><body>\n");
        element("h1", title);
    }

    /** A line that stands out, as good news or as a warning. */
    void verdict(boolean good, String text) {
        html.append("<p class=\"" + (good ? "good" : "bad") + "\">" + escape(text) + "</p>\n");
    }

    /** Labels with their values, side by side. */
    void facts(Map<String, String> facts) {
        html.append("<dl>");
        for (Map.Entry<String, String> fact : facts.entrySet()) {
            html.append("<div><dt>" + escape(fact.getKey()) + "</dt><dd>" + escape(fact.getValue()) + "</dd></div>\n");
        }
        html.append("</dl>\n");
    }

    void list(List<String> items) {
        html.append("<ul>");
        for (String item : items) {
            element("li", item);
        }
        html.append("</ul>\n");
    }

    /** A heading with its figures; nothing if there are none. */
    void section(String heading, List<Figure> shown) {
        if (shown.isEmpty()) {
            return;
        }
        element("h2", heading).append("<div class=\"figures\">\n");
        for (Figure figure : shown) {
            html.append("<figure>").append(figure.svg()).append("<figcaption>").append(escape(figure.caption()));
            html.append(" <a href=\"" + PICTURES + escape(figure.name()) + ".svg\">SVG</a></figcaption></figure>\n");
        }
        html.append("</div>\n");
        figures.addAll(shown);
    }

    /** The first row holds the headings. */
    void table(List<List<String>> rows) {
        html.append("<table>");
        for (int i = 0; i < rows.size(); i++) {
            html.append("<tr>");
            for (String cell : rows.get(i)) {
                element(i == 0 ? "th" : "td", cell);
            }
            html.append("</tr>");
        }
        html.append("</table>\n");
    }

    public List<Figure> figures() {
        return List.copyOf(figures);
    }

    public String html() {
        return html + "</body></html>\n";
    }

    private StringBuilder element(String tag, String text) {
        return html.append("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
    }
}
