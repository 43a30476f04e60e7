package dev.resistivity.internal.earth;

/** A shape filled with a material. */
public record Body(Shape shape, Material material) {}
