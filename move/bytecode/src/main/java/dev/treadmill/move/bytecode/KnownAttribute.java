package dev.treadmill.move.bytecode;

import dev.treadmill.types.Address;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** An attribute of a struct or a function that the chain acts on, such as {@code #[view]}. */
public record KnownAttribute(int kind, List<String> arguments) {
  public static final int LEGACY_VIEW = 0;
  public static final int VIEW = 1;
  public static final int RESOURCE_GROUP = 2;
  public static final int RESOURCE_GROUP_MEMBER = 3;
  public static final int EVENT = 4;
  public static final int RANDOMNESS = 5;

  public KnownAttribute {
    arguments = List.copyOf(arguments);
  }

  /** Where the members of a resource group may be declared, from the widest to the narrowest. */
  public enum GroupScope {
    GLOBAL("global"),
    ADDRESS("address"),
    MODULE("module_");

    private final String word;

    GroupScope(String word) {
      this.word = word;
    }

    public String word() {
      return word;
    }

    /** Reads the word of {@code #[resource_group(scope = ...)]}. */
    public static Optional<GroupScope> parse(String word) {
      return Arrays.stream(values()).filter(scope -> scope.word.equals(word)).findFirst();
    }

    public boolean admits(ModuleId group, ModuleId member) {
      return switch (this) {
        case GLOBAL -> true;
        case ADDRESS -> group.address().equals(member.address());
        case MODULE -> group.equals(member);
      };
    }
  }

  public static KnownAttribute view() {
    return new KnownAttribute(VIEW, List.of());
  }

  public static KnownAttribute event() {
    return new KnownAttribute(EVENT, List.of());
  }

  public static KnownAttribute resourceGroup(GroupScope scope) {
    return new KnownAttribute(RESOURCE_GROUP, List.of(scope.word));
  }

  public static KnownAttribute resourceGroupMember(StructTag group) {
    return new KnownAttribute(RESOURCE_GROUP_MEMBER, List.of(group.format(Address::toShortString)));
  }

  public static KnownAttribute randomness(OptionalLong maxGas) {
    return new KnownAttribute(
        RANDOMNESS, maxGas.stream().mapToObj(Long::toUnsignedString).toList());
  }

  public boolean isView() {
    return kind == VIEW || kind == LEGACY_VIEW;
  }

  /** The scope, if this declares a resource group. */
  public Optional<GroupScope> groupScope() {
    return argumentOf(RESOURCE_GROUP).flatMap(GroupScope::parse);
  }

  /** The group, if this declares a member of one. */
  public Optional<StructTag> group() {
    try {
      return argumentOf(RESOURCE_GROUP_MEMBER).map(StructTag::parse);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private Optional<String> argumentOf(int wanted) {
    return kind == wanted && !arguments.isEmpty()
        ? Optional.of(arguments.get(0))
        : Optional.empty();
  }
}
