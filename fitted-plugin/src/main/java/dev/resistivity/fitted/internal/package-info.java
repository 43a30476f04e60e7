/** The solver for meshes of triangles and tetrahedra. */
@NullMarked
package dev.resistivity.fitted.internal;

import org.jspecify.annotations.NullMarked;
