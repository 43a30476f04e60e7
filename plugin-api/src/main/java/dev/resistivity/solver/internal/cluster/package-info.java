/** What the host asks of a solver that works on other machines. */
@NullMarked
package dev.resistivity.solver.internal.cluster;

import org.jspecify.annotations.NullMarked;
