/** Where gas goes: by function, by call path, and against a snapshot. */
package dev.treadmill.testing.gas;
