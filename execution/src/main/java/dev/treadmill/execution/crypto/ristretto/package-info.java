/** The group ristretto255 of RFC 9496, and Bulletproofs range proofs over it. */
package dev.treadmill.execution.crypto.ristretto;
