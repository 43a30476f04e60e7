/** AGI's SuperSting. */
@NullMarked
package dev.resistivity.internal.io.survey.sting;

import org.jspecify.annotations.NullMarked;
