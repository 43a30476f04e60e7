/** Lippmann's GeoTest. */
@NullMarked
package dev.resistivity.internal.io.survey.lippmann;

import org.jspecify.annotations.NullMarked;
