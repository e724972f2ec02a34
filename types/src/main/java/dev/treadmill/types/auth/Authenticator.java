package dev.treadmill.types.auth;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The consents of everyone who takes part in a transaction.
 *
 * @param form which of Aptos's five encodings carries them; it also decides what is signed
 */
public record Authenticator(
    Form form, AccountAuthenticator sender, List<Signer> secondary, Optional<Signer> feePayer) {
  /** In the order of the BCS variants. */
  public enum Form {
    ED25519,
    MULTI_ED25519,
    MULTI_AGENT,
    FEE_PAYER,
    SINGLE_SENDER
  }

  public Authenticator {
    secondary = List.copyOf(secondary);
    boolean alone = secondary.isEmpty() && feePayer.isEmpty();
    boolean fits =
        switch (form) {
          case ED25519 -> alone && sender instanceof AccountAuthenticator.OfEd25519;
          case MULTI_ED25519 -> alone && sender instanceof AccountAuthenticator.OfMultiEd25519;
          case MULTI_AGENT -> feePayer.isEmpty();
          case FEE_PAYER -> feePayer.isPresent();
          case SINGLE_SENDER -> alone;
        };
    if (!fits) {
      throw new IllegalArgumentException("These signers do not fit the form " + form + ".");
    }
  }

  /** A sender who signs alone, in the form that the SDKs choose for it. */
  public static Authenticator of(AccountAuthenticator sender) {
    Form form = Form.SINGLE_SENDER;
    if (sender instanceof AccountAuthenticator.OfEd25519) {
      form = Form.ED25519;
    } else if (sender instanceof AccountAuthenticator.OfMultiEd25519) {
      form = Form.MULTI_ED25519;
    }
    return new Authenticator(form, sender, List.of(), Optional.empty());
  }

  public static Authenticator read(BcsReader in) {
    Form form = in.variant(Form.values(), "kind of transaction authenticator");
    AccountAuthenticator sender =
        switch (form) {
          case ED25519 -> AccountAuthenticator.OfEd25519.readContent(in);
          case MULTI_ED25519 -> AccountAuthenticator.OfMultiEd25519.readContent(in);
          case MULTI_AGENT, FEE_PAYER, SINGLE_SENDER -> AccountAuthenticator.read(in);
        };
    List<Signer> secondary =
        form == Form.MULTI_AGENT || form == Form.FEE_PAYER
            ? pair(in.list(Address::read), in.list(AccountAuthenticator::read))
            : List.of();
    Optional<Signer> feePayer =
        form == Form.FEE_PAYER
            ? Optional.of(new Signer(Address.read(in), AccountAuthenticator.read(in)))
            : Optional.empty();
    return new Authenticator(form, sender, secondary, feePayer);
  }

  /** Joins the two lists in which the encodings give secondary signers. */
  public static List<Signer> pair(List<Address> addresses, List<AccountAuthenticator> consents) {
    if (addresses.size() != consents.size()) {
      throw new StatusException(
          StatusCode.SECONDARY_KEYS_ADDRESSES_COUNT_MISMATCH,
          "There are %d secondary signers but %d signatures for them."
              .formatted(addresses.size(), consents.size()));
    }
    return IntStream.range(0, addresses.size())
        .mapToObj(i -> new Signer(addresses.get(i), consents.get(i)))
        .toList();
  }

  public List<Address> secondaryAddresses() {
    return secondary.stream().map(Signer::address).toList();
  }

  public void write(BcsWriter out) {
    // The two oldest forms have the same bytes as the account authenticator inside them.
    if (form != Form.ED25519 && form != Form.MULTI_ED25519) {
      out.uleb128(form.ordinal());
    }
    sender.write(out);
    if (form == Form.MULTI_AGENT || form == Form.FEE_PAYER) {
      out.list(secondaryAddresses(), Address::write);
      out.list(secondary, (signer, to) -> signer.authenticator().write(to));
    }
    feePayer.ifPresent(payer -> out.put(payer.address()::write).put(payer.authenticator()::write));
  }
}
