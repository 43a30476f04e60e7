package dev.resistivity.ecmg.internal.common;

/** The methods that the plugin offers. */
public enum Method {
    ECMG("ecmg", "Extrapolated first guess, then CG with a V-cycle. The default."),
    ECMG_JCG("ecmg-jcg", "The published method: extrapolated first guess, then Jacobi-preconditioned CG."),
    ECMG_CG("ecmg-cg", "Extrapolated first guess, then plain CG."),
    ECMG_FIXED("ecmg-fixed", "The older ECMG: a fixed number of CG steps on each grid."),
    CMG("cmg", "Cascadic multigrid: interpolated first guess, then plain CG."),
    MG_V("mg-v", "Classical V(1,1) cycles from zero."),
    MG_W("mg-w", "Classical W(2,1) cycles from zero.");

    private final String label;
    private final String description;

    Method(String label, String description) {
        this.label = label;
        this.description = description;
    }

    /** The name that users type. */
    public String label() {
        return label;
    }

    /** The value of the option {@code guess} where none is given. */
    public String usualGuess() {
        return this == ECMG ? "lagrange" : "serendipity";
    }

    /** The value of the option {@code max-iterations} where none is given. */
    public int usualPatience() {
        return this == ECMG || this == MG_V || this == MG_W ? 500 : 20_000;
    }

    public String description() {
        return description;
    }
}
