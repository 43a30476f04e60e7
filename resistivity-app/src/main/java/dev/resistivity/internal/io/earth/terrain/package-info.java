/** Files of ground elevations. A format is a class here and a line in {@code TerrainFiles}. */
@NullMarked
package dev.resistivity.internal.io.earth.terrain;

import org.jspecify.annotations.NullMarked;
