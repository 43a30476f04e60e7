/** The engine for any problem: one load at a time, in doubles. */
@NullMarked
package dev.resistivity.ecmg.internal.single;

import org.jspecify.annotations.NullMarked;
