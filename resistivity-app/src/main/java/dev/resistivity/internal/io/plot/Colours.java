package dev.resistivity.internal.io.plot;

/** A scale whose values are shown as colours. Those beyond its ends take the ends' colours. */
public record Colours(Scale scale, boolean diverging) {
    /** The shade of a pixel that shows nothing. */
    static final byte CLEAR = 0;

    /** The shade of a value that a log scale cannot place. */
    static final byte OFF_SCALE = 1;

    /** Ten points of viridis (van der Walt and Smith), whose lightness rises evenly. */
    private static final byte[] EVEN =
            palette(0x440154, 0x482878, 0x3e4989, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b, 0xfde725);

    /** Nine points of Moreland's cool to warm map, whose grey middle shows on white. */
    private static final byte[] DIVERGING =
            palette(0x3b4cc0, 0x6282ea, 0x8db0fe, 0xb8d0f9, 0xdddddd, 0xf5c4ad, 0xf49a7b, 0xde604d, 0xb40426);

    /** Positive values; a range narrower than 10 % is widened, so that rounding errors do not look like structure. */
    public static Colours log(String title, double low, double high) {
        double widening = Math.sqrt(Math.max(1, 1.1 * low / high));
        return new Colours(new Scale(title, low / widening, high * widening, true), false);
    }

    public static Colours linear(String title, double low, double high) {
        return new Colours(Scale.linear(title, low, high > low ? high : low + 1), false);
    }

    public static Colours aboutZero(String title, double limit) {
        return new Colours(Scale.linear(title, -limit, limit), true);
    }

    /** The value's index in the palette. */
    public byte shade(double value) {
        if (Double.isNaN(value)) {
            return CLEAR;
        }
        return scale.log() && value <= 0 ? OFF_SCALE : shadeAt(scale.fraction(value));
    }

    static byte shadeAt(double fraction) {
        return (byte) (2 + Math.round(253 * Math.max(0, Math.min(1, fraction))));
    }

    /** Red, green and blue for each of the 256 shades. Not a copy. */
    byte[] palette() {
        return diverging ? DIVERGING : EVEN;
    }

    private static byte[] palette(int... anchors) {
        byte[] palette = new byte[3 * 256];
        for (int channel = 0; channel < 3; channel++) {
            palette[channel] = (byte) 0xff;
            palette[3 + channel] = (byte) 0xa0;
            int shift = 16 - 8 * channel;
            for (int shade = 2; shade < 256; shade++) {
                double at = (shade - 2) / 253.0 * (anchors.length - 1);
                int below = Math.min((int) at, anchors.length - 2);
                int low = (anchors[below] >> shift) & 0xff;
                int high = (anchors[below + 1] >> shift) & 0xff;
                palette[3 * shade + channel] = (byte) (low + (at - below) * (high - low) + 0.5);
            }
        }
        return palette;
    }
}
