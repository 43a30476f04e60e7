package dev.resistivity.internal.io.survey.rows;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column's name and unit, freed of case and punctuation: {@code U/mV}, {@code u (mV)} and {@code u_mV} are one. */
public record Heading(String name, String unit) {
    public static final Map<String, Double> LENGTHS = Map.of(
            "m", 1.0, "meter", 1.0, "meters", 1.0, "metre", 1.0, "metres", 1.0, "cm", 0.01, "mm", 0.001, "km", 1000.0,
            "ft", 0.3048, "feet", 0.3048);

    private static final Pattern AXIS = Pattern.compile("^([abmn])\\(([xyz])\\)");
    private static final Pattern HALF = Pattern.compile("^(?:(ab|mn|l) ?/ ?2|(?:1/2|½|half)[ _]?(ab|mn))");
    private static final Pattern UNIT = Pattern.compile(
            "(?<!^[xyz])[_ ](?:ohm[_ .-]m|ohmm|ohm|mv_v|mv/v|m?rad|deg|mv|ma|ft|m|v|a|percent|pct)$|(?<=^[xyz])[_ ](?:m|ft)$|[(\\[/%].*");

    /** Case alone tells it from the milliohm. */
    private static final Pattern MEGAOHM = Pattern.compile("(?<!\\p{L})M(?=[Oo]hm|[\u03a9\u2126])");

    private static final Pattern SPELT_ANGLE = Pattern.compile("(deg)rees?|(?:(m)illi)?(rad)(?:ians?|s)");

    /** Names whose last word is no unit. */
    private static final Pattern WHOLE = Pattern.compile("elec.*|(rho|ρ)[_ ]a|(dev\\.?|cole) m|depth [am]");

    private static final Pattern NOT_NAME = Pattern.compile("[^\\p{L}0-9]");
    private static final Pattern NOT_UNIT = Pattern.compile("^/|[^\\p{L}%/]");

    static boolean isUnit(String text) {
        return LENGTHS.containsKey(text)
                || text.matches("(k|m|mega)?ohm|ohm(s|m|ft)|v/a|mv/ma|[mu]?[va]|%|percent|pct|m?rad|deg|mv/v|m?s");
    }

    public static Heading of(String text) {
        String lower = MEGAOHM.matcher(text.strip()).replaceFirst("mega").toLowerCase(Locale.ROOT);
        if (lower.length() > 100) {
            return new Heading("", "");
        }
        lower = AXIS.matcher(lower).replaceFirst("$2$1");
        lower = HALF.matcher(lower).replaceFirst("$1$2half").replace("°", "deg");
        lower = SPELT_ANGLE.matcher(lower).replaceFirst("$1$2$3");
        if (lower.startsWith("v/i") || lower.startsWith("u/i")) {
            lower = "r" + lower.substring(3);
        }
        Matcher unit = UNIT.matcher(lower);
        int end = !WHOLE.matcher(lower).matches() && unit.find() ? unit.start() : lower.length();
        return new Heading(
                NOT_NAME.matcher(lower.substring(0, end)).replaceAll(""),
                NOT_UNIT.matcher(lower.substring(end))
                        .replaceAll("")
                        .replace("ω", "ohm")
                        .replace('µ', 'u')
                        .replace('μ', 'u')
                        .replace("mvv", "mv/v"));
    }

    /** Beside a sounding's L/2, which is AB/2, l/2 is MN/2. */
    public static List<Heading> of(List<String> texts) {
        boolean capital = texts.stream().anyMatch(text -> text.startsWith("L/2"));
        return texts.stream()
                .map(text -> of(capital && text.startsWith("l/2") ? "mn" + text.substring(1) : text))
                .toList();
    }
}
