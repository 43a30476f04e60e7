package dev.resistivity.ecmg.internal.common;

/**
 * How many steps the older ECMG takes on level j, counted from 0 on the coarsest grid to L on the finest.
 *
 * @param economical whether to follow Shi, Xu and Huang rather than the geometric rule mⱼ = ⌈m_L b^(L − j)⌉
 * @param steps m_L, or m₀ in the economical rule m_L = m₀ (L − L₀)²
 * @param growth b
 * @param margin ε₀
 */
public record Schedule(boolean economical, int steps, double growth, double margin) {
    /** H is the coarsest spacing over the box's side. */
    public int stepsOn(int level, int finest, double coarsestSpacing) {
        double onFinest = steps;
        if (economical) {
            int split = finest / 2;
            while (split > 0 && split > splitBound(finest, split, coarsestSpacing)) {
                split--;
            }
            if (level <= split) {
                double spacing = Math.scalb(coarsestSpacing, -level);
                return (int) Math.max(1, Math.ceil((finest - (2 - margin) * level) / (spacing * spacing)));
            }
            onFinest = onFinest(finest, split);
        }
        return (int) Math.ceil(onFinest * Math.pow(growth, finest - level));
    }

    private double onFinest(int finest, int split) {
        return (double) steps * (finest - split) * (finest - split);
    }

    /** The bound on L₀, which itself depends on L₀ through m_L. */
    private double splitBound(int finest, int split, double coarsestSpacing) {
        return (finest * Math.log(growth) + Math.log(onFinest(finest, split)) + 4 * Math.log(coarsestSpacing))
                / (Math.log(growth) + 4 * Math.log(2));
    }
}
