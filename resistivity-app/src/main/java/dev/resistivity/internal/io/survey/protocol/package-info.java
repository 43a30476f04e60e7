/** The protocol of R2 and R3t. */
@NullMarked
package dev.resistivity.internal.io.survey.protocol;

import org.jspecify.annotations.NullMarked;
