/** The binary files of IRIS Syscal instruments. Their text exports are tables. */
@NullMarked
package dev.resistivity.internal.io.survey.syscal;

import org.jspecify.annotations.NullMarked;
