/** What a model file says besides its earth and survey. */
@NullMarked
package dev.resistivity.internal.domain.model;

import org.jspecify.annotations.NullMarked;
