/** From a model to readings with error estimates. */
@NullMarked
package dev.resistivity.internal.simulation;

import org.jspecify.annotations.NullMarked;
