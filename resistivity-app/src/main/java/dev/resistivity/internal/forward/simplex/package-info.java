/** Meshes of triangles or tetrahedra that follow interfaces: grading, cutting, refinement and point location. */
@NullMarked
package dev.resistivity.internal.forward.simplex;

import org.jspecify.annotations.NullMarked;
