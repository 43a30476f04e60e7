/** Files of resistivities in cells, a class for each format. */
@NullMarked
package dev.resistivity.internal.io.earth.gridded;

import org.jspecify.annotations.NullMarked;
