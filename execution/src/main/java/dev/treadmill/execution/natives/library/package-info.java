/** The natives that compute from their arguments alone: codecs, hashes, signatures and the like. */
package dev.treadmill.execution.natives.library;
