/**
 * Move bytecode as immutable records, and its binary format.
 *
 * <p>The records mirror the format: a unit is a set of tables, and an entry names another by its
 * index. A component that holds an index says into which table.
 */
package dev.treadmill.move.bytecode;
