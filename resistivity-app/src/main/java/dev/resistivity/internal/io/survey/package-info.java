/** The survey files of instruments and inversion programs. */
@NullMarked
package dev.resistivity.internal.io.survey;

import org.jspecify.annotations.NullMarked;
