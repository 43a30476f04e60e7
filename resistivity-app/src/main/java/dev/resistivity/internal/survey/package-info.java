/** Electrodes, readings and what was measured. */
@NullMarked
package dev.resistivity.internal.survey;

import org.jspecify.annotations.NullMarked;
