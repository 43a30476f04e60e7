/** The code that calls Spark. It is loaded together with Spark's jars, when the solver is first used. */
@NullMarked
package dev.resistivity.spark.internal.driver;

import org.jspecify.annotations.NullMarked;
