/** Another network's state, read on demand from one of its fullnodes, and never written to. */
package dev.treadmill.fork;
