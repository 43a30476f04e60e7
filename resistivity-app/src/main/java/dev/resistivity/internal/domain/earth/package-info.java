/** The ground: its surface, layers and bodies. */
@NullMarked
package dev.resistivity.internal.domain.earth;

import org.jspecify.annotations.NullMarked;
