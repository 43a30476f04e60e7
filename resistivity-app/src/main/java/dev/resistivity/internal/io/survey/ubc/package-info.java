/** UBC-GIF observations. */
@NullMarked
package dev.resistivity.internal.io.survey.ubc;

import org.jspecify.annotations.NullMarked;
