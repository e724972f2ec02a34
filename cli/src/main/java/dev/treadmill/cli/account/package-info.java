/** The Aptos CLI's commands for profiles, keys and accounts. */
package dev.treadmill.cli.account;
