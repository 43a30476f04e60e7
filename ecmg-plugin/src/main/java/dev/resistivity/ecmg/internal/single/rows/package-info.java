/** Vectors over a grid's nodes as rows along x: their layout, parallel sweeps and transfers between grids. */
@NullMarked
package dev.resistivity.ecmg.internal.single.rows;

import org.jspecify.annotations.NullMarked;
