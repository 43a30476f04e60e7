/** Survey files. A format is a folder here and a line in {@code SurveyFormats}. */
@NullMarked
package dev.resistivity.internal.io.survey;

import org.jspecify.annotations.NullMarked;
