/** Res2DInv and Res3DInv, and GeoTom's annotated Res2DInv files. */
@NullMarked
package dev.resistivity.internal.io.survey.geotomo;

import org.jspecify.annotations.NullMarked;
