package dev.resistivity.ecmg.internal.common;

import dev.resistivity.solver.Request;
import java.util.BitSet;

/** The loads whose fields answer a request: its sources, or by reciprocity its receivers. Wanted fields are in both. */
public record Sides(BitSet sources, BitSet receivers) {
    public static Sides of(Request request) {
        BitSet sources = new BitSet();
        request.fields().forEach(sources::set);
        BitSet receivers = (BitSet) sources.clone();
        for (int pair = 0; pair < request.pairs().size(); pair++) {
            sources.set(request.pairs().source(pair));
            receivers.set(request.pairs().receiver(pair));
        }
        return new Sides(sources, receivers);
    }

    public BitSet both() {
        BitSet both = (BitSet) sources.clone();
        both.or(receivers);
        return both;
    }
}
