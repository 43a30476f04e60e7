/** Meshes an earth with tetrahedra that follow every interface. */
@NullMarked
package dev.resistivity.internal.forward.fitted.mesh;

import org.jspecify.annotations.NullMarked;
