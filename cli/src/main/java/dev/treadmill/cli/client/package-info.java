/** Speaking to a node: finding it, naming accounts, and sending transactions. */
package dev.treadmill.cli.client;
