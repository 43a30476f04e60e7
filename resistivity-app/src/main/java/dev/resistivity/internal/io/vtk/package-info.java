/** VTK's XML files: a writer, and a reader for grids. Knows nothing of geophysics. */
@NullMarked
package dev.resistivity.internal.io.vtk;

import org.jspecify.annotations.NullMarked;
