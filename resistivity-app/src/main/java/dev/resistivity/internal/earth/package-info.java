/** The ground: its surface, layers and bodies. */
@NullMarked
package dev.resistivity.internal.earth;

import org.jspecify.annotations.NullMarked;
