package dev.treadmill.move.vm.state;

import dev.treadmill.types.Address;
import dev.treadmill.types.move.StructTag;

/** What became of the resource of one type at one address. */
public record ResourceChange(Address address, StructTag type, Change change) {}
