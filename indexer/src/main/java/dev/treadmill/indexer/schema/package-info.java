/** What a table is: its columns, its relations and the ways to reach its rows. */
package dev.treadmill.indexer.schema;
