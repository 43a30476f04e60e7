package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.ANGLE;
import static dev.resistivity.internal.io.model.yaml.Types.either;
import static dev.resistivity.internal.io.model.yaml.Types.number;

import dev.resistivity.internal.domain.earth.Axes;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.io.model.yaml.Key;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Type;
import dev.resistivity.internal.io.model.yaml.Types;

/** The keys {@code resistivity}, {@code chargeability} and {@code phase}. */
final class Materials {
    static final Type<Double> DIP_ANGLE = number("a dip from 0 to 90 degrees", 0, 90);
    static final Key<Double> STRIKE = ANGLE.optional(
            "strike", "Degrees clockwise from north, with the dip to the right; default 0, dipping east.");

    static final Type<Double> OHM_M = number("a positive, finite resistivity, from 1e-9 to 1e18 ohm m", 1e-9, 1e18);
    private static final Type<Double> OFF_DIAGONAL = number("a number from -1e18 to 1e18 ohm m", -1e18, 1e18);
    private static final Key<Double> XX = OHM_M.required("xx", "Ohm m, east.");
    private static final Key<Double> YY = OHM_M.required("yy", "Ohm m, north.");
    private static final Key<Double> ZZ = OHM_M.required("zz", "Ohm m, up.");
    private static final Key<Double> XY = OFF_DIAGONAL.optional("xy", "Ohm m; default 0.");
    private static final Key<Double> XZ = OFF_DIAGONAL.optional("xz", "Ohm m; default 0.");
    private static final Key<Double> YZ = OFF_DIAGONAL.optional("yz", "Ohm m; default 0.");
    private static final Key<Double> ALONG = OHM_M.required("along", "Ohm m along the bedding.");
    private static final Key<Double> ACROSS = OHM_M.required("across", "Ohm m across the bedding.");
    private static final Key<Double> DIP = DIP_ANGLE.optional("dip", "Degrees below the horizontal; default 0.");

    private static final Key<Tensor> RESISTIVITY = either(
                    OHM_M, Mapping.of(XX, YY, ZZ, XY, XZ, YZ), Mapping.of(ALONG, ACROSS, DIP, STRIKE))
            .as(Materials::tensor)
            .required("resistivity", "Ohm m: a number, a tensor, or values along and across bedding.");
    private static final Key<Double> CHARGEABILITY = number("a fraction from 0 to 0.999 (0.05 is 50 mV/V)", 0, 0.999)
            .optional("chargeability", "A fraction; default 0.");

    private static final Key<Double> PHASE = number("a phase from -1000 to 1000 mrad", -1000, 1000)
            .optional("phase", "Of the complex resistivity, in mrad, and so mostly negative; default 0.");

    static final Mapping KEYS = Mapping.of(RESISTIVITY, CHARGEABILITY, PHASE);

    private static final Key<Boolean> FIXED = Types.FLAG.optional("fixed", "Whether invert keeps it as it is.");

    /** Those of a layer or a body. */
    static final Mapping OF_A_PART = KEYS.with(FIXED);

    private Materials() {}

    static Material read(Node owner) {
        return new Material(
                owner.get(RESISTIVITY),
                owner.get(CHARGEABILITY, 0.0),
                owner.get(PHASE, 0.0) / 1000,
                owner.get(FIXED, false));
    }

    private static Tensor tensor(Node node) {
        if (!node.isMapping()) {
            return Tensor.isotropic(node.number());
        }
        Tensor t = node.has(ALONG)
                ? Axes.ofPlane(node.get(STRIKE, 0.0), node.get(DIP, 0.0)).bedded(node.get(ALONG), node.get(ACROSS))
                : new Tensor(
                        node.get(XX),
                        node.get(YY),
                        node.get(ZZ),
                        node.get(XY, 0.0),
                        node.get(XZ, 0.0),
                        node.get(YZ, 0.0));
        // Sylvester's criterion, with a margin for the determinant's rounding.
        if (t.xx() * t.yy() <= t.xy() * t.xy() || t.determinant() <= 1e-13 * t.xx() * t.yy() * t.zz()) {
            throw node.fault("the tensor is not positive definite, so some direction has no positive resistivity; "
                    + (node.has(ALONG) ? "bring along and across closer" : "make xy, xz and yz smaller"));
        }
        return t;
    }
}
