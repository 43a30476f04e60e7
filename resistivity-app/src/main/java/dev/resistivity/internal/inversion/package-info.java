/** From measured surveys to models of resistivity, polarization and change. */
@NullMarked
package dev.resistivity.internal.inversion;

import org.jspecify.annotations.NullMarked;
