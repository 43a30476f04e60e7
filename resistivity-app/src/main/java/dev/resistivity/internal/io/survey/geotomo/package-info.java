/** Res2DInv and Res3DInv. */
@NullMarked
package dev.resistivity.internal.io.survey.geotomo;

import org.jspecify.annotations.NullMarked;
