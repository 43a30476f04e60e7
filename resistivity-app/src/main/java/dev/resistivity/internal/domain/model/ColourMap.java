package dev.resistivity.internal.domain.model;

/** The colours of a scale, from low values to high ones. */
public enum ColourMap {
    VIRIDIS,
    MAGMA,
    TURBO,
    SPECTRAL,
    COOLWARM,
    GREY
}
