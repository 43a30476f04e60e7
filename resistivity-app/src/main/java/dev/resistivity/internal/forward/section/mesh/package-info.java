/** Finds an earth's strike, and meshes its section with triangles that follow every interface. */
@NullMarked
package dev.resistivity.internal.forward.section.mesh;

import org.jspecify.annotations.NullMarked;
