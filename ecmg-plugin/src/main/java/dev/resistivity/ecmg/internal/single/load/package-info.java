/** Fields sampled on a grid: load vectors and boundary data. */
@NullMarked
package dev.resistivity.ecmg.internal.single.load;

import org.jspecify.annotations.NullMarked;
