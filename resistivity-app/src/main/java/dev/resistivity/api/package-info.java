/** Simulation inside a loop: prepare a {@link Simulation} once, then predict readings and their sensitivities for any resistivities. Bad arguments and bad files throw {@link IllegalArgumentException}. Arrays are copied both ways. */
@NullMarked
package dev.resistivity.api;

import org.jspecify.annotations.NullMarked;
