/** Surveys about one place, inverted for level layers. */
@NullMarked
package dev.resistivity.internal.inversion.sounding;

import org.jspecify.annotations.NullMarked;
