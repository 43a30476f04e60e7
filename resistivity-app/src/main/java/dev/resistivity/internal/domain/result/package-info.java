/** What a simulation found, as values for the writers. */
@NullMarked
package dev.resistivity.internal.domain.result;

import org.jspecify.annotations.NullMarked;
