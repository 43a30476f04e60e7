package dev.resistivity.internal.forward.parameters;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.ParameterCells;
import dev.resistivity.internal.domain.earth.ScaledEarth;
import dev.resistivity.internal.domain.earth.Terrain;
import java.util.Arrays;

/**
 * An earth as a function of one conductivity per parameter cell: σ(x) = σ_base(x) ρ_reference σ_parameter.
 *
 * @param reference ohm m per parameter; not copied
 */
public record Parameterisation(ParameterCells cells, Earth base, double[] reference) {
    /** Each cell is filled with its parameter. */
    public static Parameterisation filling(ParameterCells cells, Terrain terrain) {
        double[] ones = new double[cells.count()];
        Arrays.fill(ones, 1);
        return new Parameterisation(cells, Earth.uniform(terrain, Material.of(1)), ones);
    }

    /** Each parameter is the earth's resistivity at a cell's centre, and scales all else in the cell alike. */
    public static Parameterisation scaling(ParameterCells cells, Earth earth) {
        return new Parameterisation(cells, earth.withEach(material -> material.withFixed(false)), cells.sample(earth));
    }

    /** Whether each cell holds nothing but its parameter. */
    public boolean fills() {
        return base.equals(Earth.uniform(base.terrain(), Material.of(1)));
    }

    /** The same parameters once the earth that they were taken from is fully charged. */
    public Parameterisation charged(Earth earth) {
        if (!fills()) {
            return new Parameterisation(cells, base.charged(), reference);
        }
        double[] shares = cells.sample(earth);
        double[] charged = cells.sample(earth.charged());
        Arrays.setAll(shares, p -> shares[p] / charged[p]);
        return new Parameterisation(cells, base, shares);
    }

    public ScaledEarth ofConductivities(double[] conductivities) {
        double[] factors = new double[reference.length];
        Arrays.setAll(factors, p -> reference[p] * conductivities[p]);
        return new ScaledEarth(base, factors);
    }

    public ScaledEarth ofResistivities(double[] resistivities) {
        return ofConductivities(Arrays.stream(resistivities).map(rho -> 1 / rho).toArray());
    }

    /** The same earth to choose meshes for, which need to see where the resistivity jumps. */
    public ScaledEarth typical(double[] resistivities) {
        return fills() ? ScaledEarth.of(cells.earth(base.terrain(), resistivities)) : ofResistivities(resistivities);
    }
}
