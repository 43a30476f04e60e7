package dev.resistivity.internal.io.model;

import static dev.resistivity.internal.io.model.ValueTypes.ANGLE;
import static dev.resistivity.internal.io.model.yaml.Types.either;
import static dev.resistivity.internal.io.model.yaml.Types.number;

import dev.resistivity.internal.domain.earth.Axes;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.geometry.Tensor;
import dev.resistivity.internal.io.model.yaml.Mapping;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.Type;

/** The keys {@code resistivity} and {@code chargeability}. */
final class Materials {
    static final Type DIP = number("a dip from 0 to 90 degrees", 0, 90);
    static final String STRIKE = "Degrees clockwise from north, with the dip to the right; default 0, dipping east.";

    private static final Type OHM_M = number("a positive, finite resistivity, from 1e-9 to 1e18 ohm m", 1e-9, 1e18);
    private static final Type OFF_DIAGONAL = number("a number from -1e18 to 1e18 ohm m", -1e18, 1e18);
    private static final Type TENSOR = Mapping.EMPTY
            .required("xx", OHM_M, "Ohm m, east.")
            .required("yy", OHM_M, "Ohm m, north.")
            .required("zz", OHM_M, "Ohm m, up.")
            .optional("xy", OFF_DIAGONAL, "Ohm m; default 0.")
            .optional("xz", OFF_DIAGONAL, "Ohm m; default 0.")
            .optional("yz", OFF_DIAGONAL, "Ohm m; default 0.");
    private static final Type BEDDED = Mapping.EMPTY
            .required("along", OHM_M, "Ohm m along the bedding.")
            .required("across", OHM_M, "Ohm m across the bedding.")
            .optional("dip", DIP, "Degrees below the horizontal; default 0.")
            .optional("strike", ANGLE, STRIKE);

    static final Mapping KEYS = Mapping.EMPTY
            .required(
                    "resistivity",
                    either(OHM_M, TENSOR, BEDDED),
                    "Ohm m: a number, a tensor, or values along and across bedding.")
            .optional(
                    "chargeability",
                    number("a fraction from 0 to 0.999 (0.05 is 50 mV/V)", 0, 0.999),
                    "A fraction; default 0.");

    private Materials() {}

    static Material read(Node owner) {
        return new Material(tensor(owner.get("resistivity")), owner.number("chargeability", 0));
    }

    private static Tensor tensor(Node node) {
        if (!node.isMapping()) {
            return Tensor.isotropic(node.number());
        }
        Tensor t = node.has("along")
                ? Axes.ofPlane(node.number("strike", 0), node.number("dip", 0))
                        .bedded(node.get("along").number(), node.get("across").number())
                : new Tensor(
                        node.get("xx").number(),
                        node.get("yy").number(),
                        node.get("zz").number(),
                        node.number("xy", 0),
                        node.number("xz", 0),
                        node.number("yz", 0));
        // Sylvester's criterion, with a margin for the determinant's rounding.
        if (t.xx() * t.yy() <= t.xy() * t.xy() || t.determinant() <= 1e-13 * t.xx() * t.yy() * t.zz()) {
            throw node.fault("the tensor is not positive definite, so some direction has no positive resistivity; "
                    + (node.has("along") ? "bring along and across closer" : "make xy, xz and yz smaller"));
        }
        return t;
    }
}
