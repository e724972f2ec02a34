package dev.treadmill.move.compiler.packages;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.types.Address;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gives each named address of a build its one value. */
public final class NamedAddresses {
  private NamedAddresses() {}

  /**
   * The values of all the addresses that the manifests declare.
   *
   * @param given from the command line; they may fill in an address, but not contradict one
   * @param fallbacks the dev-addresses that apply, for names that have no value otherwise
   * @param overrides the dev-addresses of the package being built, which replace declared values
   */
  public static Map<String, Address> resolve(
      List<Manifest> manifests,
      Map<String, Address> given,
      List<Manifest.NamedAddress> fallbacks,
      List<Manifest.NamedAddress> overrides,
      Diagnostics diagnostics) {
    Map<String, Manifest.NamedAddress> declared = new LinkedHashMap<>();
    for (Manifest manifest : manifests) {
      for (Manifest.NamedAddress address : manifest.addresses()) {
        declared.merge(address.name(), address, NamedAddresses::agree);
      }
    }
    Map<String, Address> values = new HashMap<>();
    for (Collection<Manifest.NamedAddress> layer :
        List.of(fallbacks, declared.values(), overrides)) {
      layer.stream()
          .filter(address -> address.value() != null)
          .forEach(address -> values.put(address.name(), requireNonNull(address.value())));
    }
    values.putAll(given);
    for (Manifest manifest : manifests) {
      Stream.concat(manifest.dependencies().stream(), manifest.devDependencies().stream())
          .forEach(dependency -> substitute(dependency, values));
    }
    for (Manifest.NamedAddress address : declared.values()) {
      String name = address.name();
      if (address.value() != null
          && given.containsKey(name)
          && !address.value().equals(given.get(name))) {
        diagnostics.report(
            Diagnostic.error(
                    address.span(),
                    "`" + name + "` has a value here, and another in --named-addresses")
                .hint("write `" + name + " = \"_\"` to leave it open"));
      } else if (!values.containsKey(name)) {
        diagnostics.report(
            Diagnostic.error(address.span(), "the address `" + name + "` has no value")
                .hint(
                    "pass --named-addresses "
                        + name
                        + "=0x..., or set it under [dev-addresses] and pass --dev"));
      }
    }
    return values;
  }

  /** All packages share their names, so a renaming makes two names stand for one address. */
  private static void substitute(Manifest.Dependency dependency, Map<String, Address> values) {
    dependency
        .substitutions()
        .forEach(
            (name, other) -> {
              boolean isValue =
                  other.matches("(0x)?\\p{XDigit}{1,64}") && !values.containsKey(other);
              Address theirs = isValue ? Address.parse(other) : values.get(other);
              Address value = theirs != null ? theirs : values.get(name);
              if (value == null) {
                return;
              }
              if (!value.equals(values.computeIfAbsent(name, unset -> value))) {
                throw new Rejection(
                    dependency.span(),
                    "`addr_subst` gives `" + name + "` a value, and it has another");
              }
              if (!isValue) {
                values.put(other, value);
              }
            });
  }

  private static Manifest.NamedAddress agree(
      Manifest.NamedAddress first, Manifest.NamedAddress second) {
    if (first.value() != null && second.value() != null && !first.value().equals(second.value())) {
      throw new Rejection(
          Diagnostic.error(
                  second.span(),
                  "two packages give the address `" + second.name() + "` different values")
              .see(first.span(), "the other one"));
    }
    return second.value() == null && first.value() != null ? first : second;
  }
}
