/** From an earth that is constant along a strike to the triangles of its cross-section. */
@NullMarked
package dev.resistivity.internal.forward.section;

import org.jspecify.annotations.NullMarked;
