package dev.resistivity.internal.domain.earth;

/** A shape filled with a material. */
public record Body(Shape shape, Material material) {}
