package dev.resistivity.internal.io.plot;

import dev.resistivity.internal.domain.model.ColourMap;
import java.util.HexFormat;

/** A scale whose values are shown as colours. Those beyond its ends take the ends' colours. */
public record Colours(Scale scale, ColourMap map) {
    /** The shade of a pixel that shows nothing. */
    static final byte CLEAR = 0;

    /** The shade of a value that a log scale cannot place. */
    static final byte OFF_SCALE = 1;

    /** Positive values; a range narrower than 10 % is widened, so that rounding errors do not look like structure. */
    public static Colours log(String title, double low, double high) {
        double widening = Math.sqrt(Math.max(1, 1.1 * low / high));
        return new Colours(new Scale(title, low / widening, high * widening, true), ColourMap.VIRIDIS);
    }

    public static Colours linear(String title, double low, double high) {
        return new Colours(Scale.linear(title, low, high > low ? high : low + 1), ColourMap.VIRIDIS);
    }

    public static Colours aboutZero(String title, double limit) {
        return new Colours(Scale.linear(title, -limit, limit), ColourMap.COOLWARM);
    }

    /** Ratios from 1 / limit to limit. */
    public static Colours aboutOne(String title, double limit) {
        return new Colours(new Scale(title, 1 / limit, limit, true), ColourMap.COOLWARM);
    }

    public Colours with(ColourMap other) {
        return new Colours(scale, other);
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

    /**
     * Red, green and blue for each of the 256 shades, between points of viridis and magma (van der Walt and Smith),
     * turbo (Mikhailov), Brewer's spectral scheme, or Moreland's cool to warm map, whose grey middle shows on white.
     */
    byte[] palette() {
        return switch (map) {
            case VIRIDIS ->
                palette(
                        0x440154, 0x482878, 0x3e4989, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b,
                        0xfde725);
            case MAGMA ->
                palette(
                        0x000004, 0x180f3e, 0x451077, 0x721f81, 0x9f2f7f, 0xcd4071, 0xf1605d, 0xfd9567, 0xfec98d,
                        0xfcfdbf);
            case TURBO ->
                palette(
                        0x30123b, 0x4662d7, 0x36aaf9, 0x1ae4b6, 0x72fe5e, 0xc7ef34, 0xfaba39, 0xf66b19, 0xcb2a04,
                        0x7a0403);
            case SPECTRAL ->
                palette(
                        0x5e4fa2, 0x3288bd, 0x66c2a5, 0xabdda4, 0xe6f598, 0xffffbf, 0xfee08b, 0xfdae61, 0xf46d43,
                        0xd53e4f, 0x9e0142);
            case COOLWARM ->
                palette(0x3b4cc0, 0x6282ea, 0x8db0fe, 0xb8d0f9, 0xdddddd, 0xf5c4ad, 0xf49a7b, 0xde604d, 0xb40426);
            case GREY -> palette(0x181818, 0xe8e8e8);
        };
    }

    /** A shade as SVG writes colours. */
    public String css(byte shade) {
        int at = 3 * (shade & 0xff);
        return "#" + HexFormat.of().formatHex(palette(), at, at + 3);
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
