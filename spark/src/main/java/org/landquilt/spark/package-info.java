/**
 * Applies a saved model to a survey on Apache Spark. Start at {@link org.landquilt.spark.Main} and
 * {@code SurveyJob}. The survey is cut into square <em>chunks</em>. A task runs the engine's own
 * tile loop on one chunk, reading whatever margin the method needs, and a shuffle then gathers the
 * labels by sheet. The package may import the engine, Spark's Java API and Hadoop.
 */
package org.landquilt.spark;
