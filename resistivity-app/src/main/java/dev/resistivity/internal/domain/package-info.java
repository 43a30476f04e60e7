/** Earth, survey, settings and results, as plain values, and the limits on them. */
@NullMarked
package dev.resistivity.internal.domain;

import org.jspecify.annotations.NullMarked;
