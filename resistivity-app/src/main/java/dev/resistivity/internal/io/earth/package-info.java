/** Files that describe the ground: terrain, and resistivities on cells. */
@NullMarked
package dev.resistivity.internal.io.earth;

import org.jspecify.annotations.NullMarked;
