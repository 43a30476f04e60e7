/** Shares a cascade's sources out as tasks. Nothing here needs Spark's classes, which only {@code driver} uses. */
@NullMarked
package dev.resistivity.spark.internal;

import org.jspecify.annotations.NullMarked;
