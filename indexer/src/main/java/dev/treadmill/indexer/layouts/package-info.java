/**
 * How to read the framework's resources and events from their bytes. It knows nothing of the index.
 */
package dev.treadmill.indexer.layouts;
