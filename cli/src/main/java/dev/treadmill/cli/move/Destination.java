package dev.treadmill.cli.move;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where a package goes, as the function that puts it there. The function takes the metadata and the
 * code between {@code before} and {@code after}.
 *
 * @param lastChunk the function of {@code large_packages} that does the same, if there is one
 */
record Destination(
    String function, Optional<String> lastChunk, List<Bytes> before, List<Bytes> after) {
  static final Destination ACCOUNT =
      new Destination(
          "0x1::code::publish_package_txn",
          Optional.of("stage_code_chunk_and_publish_to_account"),
          List.of(),
          List.of());

  static final Destination NEW_OBJECT =
      new Destination(
          "0x1::object_code_deployment::publish",
          Optional.of("stage_code_chunk_and_publish_to_object"),
          List.of(),
          List.of());

  static Destination object(Address object) {
    return new Destination(
        "0x1::object_code_deployment::upgrade",
        Optional.of("stage_code_chunk_and_upgrade_object_code"),
        List.of(),
        List.of(Bytes.wrap(object.toArray())));
  }

  static Destination resourceAccount(Bytes seed) {
    return new Destination(
        "0x1::resource_account::create_resource_account_and_publish_package",
        Optional.empty(),
        List.of(Bytes.wrap(new BcsWriter().bytes(seed).toArray())),
        List.of());
  }

  EntryFunction call(Bytes metadata, List<Bytes> code) {
    EntryFunction bare =
        EntryFunction.of(function, out -> out.bytes(metadata), out -> out.byteStrings(code));
    return new EntryFunction(
        bare.function(),
        List.of(),
        Stream.of(before, bare.arguments(), after).flatMap(List::stream).toList());
  }
}
