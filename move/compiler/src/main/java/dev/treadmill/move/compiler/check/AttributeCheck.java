package dev.treadmill.move.compiler.check;

import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.Member;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.syntax.Attribute;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Warns of attributes that have no effect: unknown ones, and known ones in the wrong form or place.
 */
public final class AttributeCheck {
  private static final List<String> OF_TYPES =
      List.of("event", "resource_group", "resource_group_member");
  private static final List<String> OF_FUNCTIONS =
      List.of("legacy_entry_fun", "module_lock", "persistent", "randomness", "view");
  private static final List<String> OTHERS =
      List.of(
          "allow",
          "bytecode_instruction",
          "deprecated",
          "expected_failure",
          "native_interface",
          "syntax",
          "test",
          "test_only",
          "verify_only");
  private static final List<String> KNOWN =
      Stream.of(OF_TYPES, OF_FUNCTIONS, FuzzPlanner.ATTRIBUTES, OTHERS)
          .flatMap(List::stream)
          .toList();

  private AttributeCheck() {}

  public static void run(ModuleSymbol module, boolean warnsOfUnknown) {
    Diagnostics diagnostics = module.program().diagnostics();
    for (Member member : module.members(Member.class)) {
      for (Attribute attribute : member.declaration().attributes()) {
        String name = attribute.name();
        String fault = faultOf(attribute, member);
        if (fault != null) {
          diagnostics.report(Diagnostic.warning(attribute.span(), "`" + name + "` " + fault));
        } else if (warnsOfUnknown && !KNOWN.contains(name) && !name.contains("::")) {
          // Names with a prefix, such as lint::skip, belong to other tools.
          diagnostics.report(
              Diagnostic.warning(
                      attribute.span(),
                      "the attribute `" + name + "` is unknown, and has no effect")
                  .suggest(name, KNOWN));
        }
      }
    }
  }

  private static @Nullable String faultOf(Attribute attribute, Member member) {
    boolean ofTypes = OF_TYPES.contains(attribute.name());
    if (!ofTypes && !OF_FUNCTIONS.contains(attribute.name())) {
      return null;
    }
    if (!(ofTypes ? member instanceof StructSymbol : member instanceof FunctionSymbol)) {
      return "has an effect only on a " + (ofTypes ? "type" : "function");
    }
    if (attribute.value() == null) {
      return null;
    }
    return isPassedOver(attribute)
        ? "has no effect when it is written with `=`; its arguments go in parentheses"
        : "takes no value, and Aptos's compiler passes over it when it has one";
  }

  /** Whether the attribute needs arguments in parentheses, and has a value in their place. */
  static boolean isPassedOver(Attribute attribute) {
    return attribute.value() != null && attribute.name().startsWith("resource_group");
  }
}
