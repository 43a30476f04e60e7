/** Solves in 3D on tetrahedra that follow the geology. */
@NullMarked
package dev.resistivity.internal.forward.fitted;

import org.jspecify.annotations.NullMarked;
