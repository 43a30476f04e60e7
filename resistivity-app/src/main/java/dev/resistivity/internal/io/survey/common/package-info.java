/** What every format's reader fills in, and what every writer draws on. */
@NullMarked
package dev.resistivity.internal.io.survey.common;

import org.jspecify.annotations.NullMarked;
