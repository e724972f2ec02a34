package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.move.bytecode.Visibility;
import dev.treadmill.types.move.StatusCode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Checks that an upgrade keeps stored data readable and other people's code working. Friend
 * functions count as private, since friends share an owner.
 */
public final class Compatibility {
  private final CompiledModule before;
  private final CompiledModule after;
  private final TypeMatcher types;
  private final List<String> breaks = new ArrayList<>();

  private Compatibility(CompiledModule before, CompiledModule after) {
    this.before = before;
    this.after = after;
    this.types = new TypeMatcher(before, after);
  }

  /**
   * Compares two versions of a module.
   *
   * @throws VerificationException listing all that the upgrade breaks
   */
  public static void check(CompiledModule before, CompiledModule after) {
    Compatibility check = new Compatibility(before, after);
    before.definitions().structs().forEach(check::struct);
    before.definitions().functions().forEach(check::function);
    if (!check.breaks.isEmpty()) {
      throw new VerificationException(
          StatusCode.BACKWARD_INCOMPATIBLE_MODULE_UPDATE,
          "The upgrade of " + before.id() + " " + String.join(", ", check.breaks) + ".");
    }
  }

  private void struct(StructDefinition old) {
    String name = before.name(old);
    StructDefinition now = after.struct(name).orElse(null);
    if (now == null) {
      breaks.add("removes the struct " + name);
    } else if (!Promises.keepsStruct(
        before.structHandle(old.handle()), after.structHandle(now.handle()))) {
      breaks.add("narrows the abilities or type parameters of " + name);
    } else if (!keepsLayout(old, now)) {
      breaks.add("changes the layout of " + name);
    }
  }

  /** The one change allowed is new variants at the end of an enum. */
  private boolean keepsLayout(StructDefinition old, StructDefinition now) {
    if (old.kind() != now.kind() || old.variants().size() > now.variants().size()) {
      return false;
    }
    for (int i = 0; i < old.variants().size(); i++) {
      StructDefinition.Variant a = old.variants().get(i);
      StructDefinition.Variant b = now.variants().get(i);
      if (!sameName(a.name(), b.name()) || !sameFields(a.fields(), b.fields())) {
        return false;
      }
    }
    return sameFields(old.fields(), now.fields());
  }

  private boolean sameFields(List<StructDefinition.Field> old, List<StructDefinition.Field> now) {
    return old.size() == now.size()
        && IntStream.range(0, old.size())
            .allMatch(
                i ->
                    sameName(old.get(i).name(), now.get(i).name())
                        && types.same(old.get(i).type(), now.get(i).type()));
  }

  private boolean sameName(int old, int now) {
    return before.identifier(old).equals(after.identifier(now));
  }

  private void function(FunctionDefinition old) {
    FunctionHandle promised = before.functionHandle(old.handle());
    if (old.visibility() != Visibility.PUBLIC && !old.entry() && !Promises.isPersistent(promised)) {
      return;
    }
    String name = before.name(old);
    FunctionDefinition now = after.function(name).orElse(null);
    if (now == null) {
      breaks.add("removes the function " + name);
      return;
    }
    FunctionHandle actual = after.functionHandle(now.handle());
    if (reach(now.visibility()) < reach(old.visibility())) {
      breaks.add("narrows the visibility of " + name);
    } else if (old.entry() && !now.entry()) {
      breaks.add("takes `entry` from " + name);
    } else if (Promises.isPersistent(promised) && !Promises.isPersistent(actual)) {
      breaks.add("takes #[persistent] from " + name);
    } else if (!types.sameSignature(promised, actual)
        || !Promises.keepsConstraints(promised.typeParameters(), actual.typeParameters())) {
      breaks.add("changes the signature of " + name);
    }
  }

  private static int reach(Visibility visibility) {
    return switch (visibility) {
      case PRIVATE -> 0;
      case FRIEND -> 1;
      case PUBLIC -> 2;
    };
  }
}
