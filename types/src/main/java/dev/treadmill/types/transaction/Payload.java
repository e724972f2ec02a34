package dev.treadmill.types.transaction;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import java.util.Optional;

/**
 * What a transaction does.
 *
 * @param executable absent when a multisig account already holds the call
 * @param multisigAccount the account that runs the call in the sender's place
 * @param nonce what stops an orderless transaction from being replayed
 * @param versioned whether it has the newer of Aptos's two encodings, which a nonce needs
 */
public record Payload(
    Optional<Executable> executable,
    Optional<Address> multisigAccount,
    Optional<Long> nonce,
    boolean versioned) {
  private static final int SCRIPT = 0;
  private static final int ENTRY_FUNCTION = 2;
  private static final int MULTISIG = 3;
  private static final int VERSIONED = 4;

  public Payload {
    boolean fitsOlderEncoding =
        nonce.isEmpty() && (multisigAccount.isPresent() || executable.isPresent());
    if (!versioned && !fitsOlderEncoding) {
      throw new IllegalArgumentException("This payload needs the versioned encoding.");
    }
  }

  public static Payload of(Executable executable) {
    return new Payload(Optional.of(executable), Optional.empty(), Optional.empty(), false);
  }

  public static Payload multisig(Address account, Optional<? extends Executable> call) {
    return new Payload(
        call.map(Executable.class::cast), Optional.of(account), Optional.empty(), false);
  }

  public Payload withNonce(long value) {
    return new Payload(executable, multisigAccount, Optional.of(value), true);
  }

  public static Payload read(BcsReader in) {
    int variant = in.uleb128();
    return switch (variant) {
      case SCRIPT -> of(Script.read(in));
      case ENTRY_FUNCTION -> of(EntryFunction.read(in));
      case MULTISIG -> multisig(Address.read(in), in.optional(Payload::readMultisigCall));
      case VERSIONED -> readVersioned(in);
      default -> throw in.error(variant + " is no kind of payload");
    };
  }

  /**
   * Reads a call in the form in which multisig accounts store and hash it. Scripts are AIP-128's.
   */
  public static Executable readMultisigCall(BcsReader in) {
    int variant = in.uleb128();
    return switch (variant) {
      case 0 -> EntryFunction.read(in);
      case 1 -> Script.read(in);
      default -> throw in.error(variant + " is no kind of multisig payload");
    };
  }

  public static void writeMultisigCall(Executable call, BcsWriter out) {
    call.write(out.uleb128(call instanceof Script ? 1 : 0));
  }

  public void write(BcsWriter out) {
    if (versioned) {
      writeVersioned(out.uleb128(VERSIONED));
    } else if (multisigAccount.isPresent()) {
      out.uleb128(MULTISIG).put(multisigAccount.get()::write);
      out.optional(executable, Payload::writeMultisigCall);
    } else {
      Executable call = executable.orElseThrow();
      call.write(out.uleb128(call instanceof Script ? SCRIPT : ENTRY_FUNCTION));
    }
  }

  private static Payload readVersioned(BcsReader in) {
    in.onlyVariant("version of the payload");
    int variant = in.uleb128();
    Optional<Executable> executable =
        switch (variant) {
          case 0 -> Optional.of(Script.read(in));
          case 1 -> Optional.of(EntryFunction.read(in));
          case 2 -> Optional.empty();
          default -> throw in.error(variant + " is no kind of executable");
        };
    in.onlyVariant("version of the payload's settings");
    return new Payload(executable, in.optional(Address::read), in.optional(BcsReader::u64), true);
  }

  private void writeVersioned(BcsWriter out) {
    out.uleb128(0);
    executable.ifPresentOrElse(
        call -> call.write(out.uleb128(call instanceof Script ? 0 : 1)), () -> out.uleb128(2));
    out.uleb128(0).optional(multisigAccount, Address::write);
    out.optional(nonce, (value, to) -> to.u64(value));
  }
}
