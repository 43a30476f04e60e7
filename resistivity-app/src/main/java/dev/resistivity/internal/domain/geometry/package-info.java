/** Points and tensors in space. x is east, y north and z up, in metres. */
@NullMarked
package dev.resistivity.internal.domain.geometry;

import org.jspecify.annotations.NullMarked;
