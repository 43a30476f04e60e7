/** The quality of field readings: reciprocal pairs, the error model, and filters. */
@NullMarked
package dev.resistivity.internal.domain.survey.quality;

import org.jspecify.annotations.NullMarked;
