/** What natives cost, by the names that Aptos's gas schedule has for its parameters. */
package dev.treadmill.execution.natives.price;
