/** The 27-point matrix, stored or not, and its coarser versions. */
@NullMarked
package dev.resistivity.ecmg.internal.single.operator;

import org.jspecify.annotations.NullMarked;
