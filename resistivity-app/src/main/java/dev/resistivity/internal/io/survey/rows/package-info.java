/** A text file as rows of cells, and tables under a line of names. */
@NullMarked
package dev.resistivity.internal.io.survey.rows;

import org.jspecify.annotations.NullMarked;
