package dev.treadmill.types.auth;

import dev.treadmill.types.Address;

/** An account that takes part in a transaction, with its consent. */
public record Signer(Address address, AccountAuthenticator authenticator) {}
