package dev.resistivity.ecmg.internal.common;

import java.util.Map;
import java.util.TreeMap;

/**
 * The options of a method, checked.
 *
 * @param lagrange whether the first guess has 27 nodes per cell rather than 20
 * @param publishedNorm whether ‖f‖ also counts each Dirichlet value, as a row of the system
 * @param maxIterations the most steps or cycles for one load on one grid
 */
public record Options(boolean lagrange, boolean publishedNorm, int maxIterations, Schedule schedule) {
    public static Map<String, String> help(Method method) {
        Map<String, String> help = new TreeMap<>();
        if (extrapolates(method)) {
            help.put(
                    "guess",
                    "the first guess's interpolation: serendipity or lagrange (default " + method.usualGuess() + ")");
        }
        help.put(
                "norm",
                "the norm of f in the stop: eliminated (the default), or published, which adds the Dirichlet values");
        if (method == Method.ECMG_FIXED) {
            help.put("schedule", "geometric (the default) or economical");
            help.put("steps", "steps on the finest grid, or their factor m0 in the economical schedule (default 4)");
            help.put("growth", "how many times more steps each coarser grid takes, from 2 to 8 (default 4)");
            help.put("margin", "the economical schedule's epsilon0, above 0 and at most 1 (default 0.5)");
        } else {
            help.put("max-iterations", "the most steps or cycles on one grid (default " + method.usualPatience() + ")");
        }
        return help;
    }

    /** Whether the method starts from the extrapolated first guess. */
    public static boolean extrapolates(Method method) {
        return method != Method.CMG && !isClassical(method);
    }

    public static boolean isClassical(Method method) {
        return method == Method.MG_V || method == Method.MG_W;
    }

    public static void requireKnown(String solver, Map<String, String> help, Map<String, String> given) {
        for (String name : given.keySet()) {
            if (!help.containsKey(name)) {
                throw new IllegalArgumentException(
                        solver + " has no option '" + name + "'; choose from " + String.join(", ", help.keySet()));
            }
        }
    }

    public static Options of(Method method, Map<String, String> given) {
        requireKnown(method.label(), help(method), given);
        double growth = number(given, "growth", 4);
        require(growth >= 2 && growth <= 8, given, "growth", "a number from 2 to 8");
        double margin = number(given, "margin", 0.5);
        require(margin > 0 && margin <= 1, given, "margin", "a number above 0 and at most 1");
        String guess = given.getOrDefault("guess", method.usualGuess());
        return new Options(
                isSecond(Map.of("guess", guess), "guess", "serendipity", "lagrange"),
                isSecond(given, "norm", "eliminated", "published"),
                count(given, "max-iterations", method.usualPatience()),
                new Schedule(
                        isSecond(given, "schedule", "geometric", "economical"),
                        count(given, "steps", 4),
                        growth,
                        margin));
    }

    private static boolean isSecond(Map<String, String> given, String name, String first, String second) {
        String value = given.getOrDefault(name, first);
        require(value.equals(first) || value.equals(second), given, name, first + " or " + second);
        return value.equals(second);
    }

    private static int count(Map<String, String> given, String name, int otherwise) {
        double value = number(given, name, otherwise);
        require(value >= 1 && value == (int) value, given, name, "a positive whole number");
        return (int) value;
    }

    private static double number(Map<String, String> given, String name, double otherwise) {
        String text = given.get(name);
        try {
            return text == null ? otherwise : Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static void require(boolean valid, Map<String, String> given, String name, String expected) {
        if (!valid) {
            throw new IllegalArgumentException(
                    "the option " + name + " must be " + expected + ", not '" + given.get(name) + "'");
        }
    }
}
