package dev.resistivity.fitted.internal.field;

import dev.resistivity.fitted.internal.element.Medium;
import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Products;
import dev.resistivity.solver.internal.simplex.Wires;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Adds to the cells' products those of the wires' contacts. A point's leakance counts with the cell that holds it. */
public final class ContactProducts implements Products {
    private final Products ofCells;
    private final Wires wires;
    private final double[] leakances;

    /** For each contact and pair, the weighted product of the two drops across it. */
    private final double[][] products;

    public ContactProducts(Discretisation on, Products ofCells, Medium medium, Fields fields, double[] weights) {
        this.ofCells = ofCells;
        wires = on.problem().wires();
        leakances = medium.leakances();
        Pairs pairs = on.problem().pairs();
        products = new double[wires.contacts().length][pairs.size()];
        for (int contact = 0; contact < products.length; contact++) {
            double[] drops = fields.drops(wires.conductances().length + contact);
            Arrays.setAll(
                    products[contact],
                    pair -> weights[pair]
                            * drops[on.tree().placeOf(pairs.source(pair))]
                            * drops[on.tree().placeOf(pairs.receiver(pair))]);
        }
    }

    @Override
    public double[] sumOverCells(double[] cellWeights) {
        double[] sums = ofCells.sumOverCells(cellWeights);
        add(cell -> cellWeights[cell], sums);
        return sums;
    }

    private void add(IntToDoubleFunction cellWeights, double[] sums) {
        for (int contact = 0; contact < products.length; contact++) {
            double weight = 0;
            for (int point = wires.starts()[contact]; point < wires.starts()[contact + 1]; point++) {
                weight += leakances[point]
                        * cellWeights.applyAsDouble(wires.points().cells()[point]);
            }
            for (int pair = 0; pair < sums.length && weight != 0; pair++) {
                sums[pair] += weight * products[contact][pair];
            }
        }
    }

    @Override
    public double[] sumOverPairs(double[] pairWeights) {
        double[] sums = ofCells.sumOverPairs(pairWeights);
        for (int contact = 0; contact < products.length; contact++) {
            double product = 0;
            for (int pair = 0; pair < pairWeights.length; pair++) {
                product += pairWeights[pair] * products[contact][pair];
            }
            for (int point = wires.starts()[contact]; point < wires.starts()[contact + 1]; point++) {
                sums[wires.points().cells()[point]] += leakances[point] * product;
            }
        }
        return sums;
    }

    @Override
    public void sumOverGroups(int[] groups, GroupSink sink) {
        ofCells.sumOverGroups(groups, (group, sums) -> {
            add(cell -> groups[cell] == group ? 1 : 0, sums);
            sink.accept(group, sums);
        });
    }
}
