/** From an earth and a survey to readings, errors, fields and sensitivities, on any kind of mesh. */
@NullMarked
package dev.resistivity.internal.forward;

import org.jspecify.annotations.NullMarked;
