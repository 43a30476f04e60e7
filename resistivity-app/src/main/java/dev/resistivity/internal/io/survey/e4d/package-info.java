/** E4D. */
@NullMarked
package dev.resistivity.internal.io.survey.e4d;

import org.jspecify.annotations.NullMarked;
