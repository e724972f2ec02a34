package dev.treadmill.genesis;

import dev.treadmill.types.Octas;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.crypto.Mnemonic;
import java.util.List;

/** The funded accounts whose keys the node knows. */
public record DerivedAccounts(Mnemonic mnemonic, int count, long balance) {
  public static final int MAX_COUNT = 1000;
  public static final DerivedAccounts DEFAULT =
      new DerivedAccounts(
          new Mnemonic("test test test test test test test test test test test junk"),
          10,
          10_000 * Octas.PER_APT);

  public DerivedAccounts {
    if (count < 0 || count > MAX_COUNT) {
      throw new IllegalArgumentException(
          "The number of accounts must be from 0 to " + MAX_COUNT + ", not " + count + ".");
    }
  }

  public List<Ed25519Key> keys() {
    return mnemonic.keys(count);
  }
}
