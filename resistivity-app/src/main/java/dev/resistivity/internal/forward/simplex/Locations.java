package dev.resistivity.internal.forward.simplex;

/**
 * Where some points lie in a mesh. The arrays must not change.
 *
 * @param cells each point's cell, or −1 if it is outside the mesh
 * @param weights d + 1 barycentric coordinates for each point, in the order of its cell's vertices; none is negative
 */
public record Locations(int[] cells, double[] weights) {}
