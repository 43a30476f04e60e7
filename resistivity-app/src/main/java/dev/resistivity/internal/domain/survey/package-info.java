/** Electrodes, readings and what was measured. */
@NullMarked
package dev.resistivity.internal.domain.survey;

import org.jspecify.annotations.NullMarked;
