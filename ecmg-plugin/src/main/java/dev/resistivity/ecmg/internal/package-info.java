/** The plugin: named solvers, each served by the engine that suits the problem. */
@NullMarked
package dev.resistivity.ecmg.internal;

import org.jspecify.annotations.NullMarked;
