/** Files that describe the ground: terrain, and resistivities on cells. */
@NullMarked
package dev.resistivity.internal.earthfiles;

import org.jspecify.annotations.NullMarked;
