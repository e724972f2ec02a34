package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.List;

/** Modules that are published together, read but not yet verified. */
public final class Bundle {
  /** A module with the bytes that it was read from. */
  public record Member(CompiledModule module, Bytes bytes) {}

  private final List<Member> members;

  private Bundle(List<Member> members) {
    this.members = members;
  }

  /**
   * Reads each module.
   *
   * @throws StatusException with {@code CODE_DESERIALIZATION_ERROR} and the cause
   */
  public static Bundle read(List<Bytes> modules) {
    List<Member> members = new ArrayList<>();
    for (Bytes bytes : modules) {
      try {
        members.add(new Member(CompiledModule.read(bytes.unwrap()), bytes));
      } catch (StatusException e) {
        throw new StatusException(
            StatusCode.CODE_DESERIALIZATION_ERROR,
            "Module " + (members.size() + 1) + " of the bundle cannot be read. " + e.detail());
      }
    }
    return new Bundle(List.copyOf(members));
  }

  public List<Member> members() {
    return members;
  }

  public List<CompiledModule> modules() {
    return members.stream().map(Member::module).toList();
  }

  /**
   * Makes every check on bytecode that Aptos makes before it publishes, in Aptos's order.
   *
   * @throws VerificationException at the first that fails
   */
  public void verify(ModuleLookup published, PublishRules rules) {
    new BundleVerifier(this, published, rules).verify();
  }
}
