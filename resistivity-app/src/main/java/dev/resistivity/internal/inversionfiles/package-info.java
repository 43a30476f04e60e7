/** What an inversion writes: its checkpoint, and its results with readings computed afresh. */
@NullMarked
package dev.resistivity.internal.inversionfiles;

import org.jspecify.annotations.NullMarked;
