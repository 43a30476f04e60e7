/** The survey files of instruments and inversion programs. */
@NullMarked
package dev.resistivity.internal.formats;

import org.jspecify.annotations.NullMarked;
