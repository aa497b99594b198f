/** Fits a model to data that live in Spark. Start at {@link dev.partita.spark.SparkModels}. */
package dev.partita.spark;
