package dev.treadmill.execution.natives;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Modules that {@code 0x1::code} wants published once the running call has returned.
 *
 * @param expectedModules the names that the package's metadata lists
 * @param allowedDependencies what the modules may use, if that is restricted; an empty name stands
 *     for all modules of an account
 */
public record PublishRequest(
    Address owner,
    Set<String> expectedModules,
    Optional<Set<ModuleId>> allowedDependencies,
    List<Bytes> modules) {
  private static final Price.Linear REQUEST =
      Price.framework("code.request_publish.base").plus("per_byte");
  private static final long ALREADY_REQUESTED = 0x3_0000;

  /** Takes the one request that a transaction may make. */
  public static final class Inbox {
    private @Nullable PublishRequest request;

    public Optional<PublishRequest> request() {
      return Optional.ofNullable(request);
    }
  }

  static void register(NativeRegistry.Builder natives) {
    natives.add(
        "code",
        "request_publish",
        (context, arguments) -> file(context, arguments, Optional.empty(), 2));
    natives.add(
        "code",
        "request_publish_with_allowed_deps",
        (context, arguments) ->
            file(context, arguments, Optional.of(dependencies(arguments.value(2))), 3));
  }

  private static List<Value> file(
      NativeContext context,
      Arguments arguments,
      Optional<Set<ModuleId>> allowed,
      int bundleIndex) {
    List<Value> bundle = arguments.value(bundleIndex).elements();
    long nameBytes =
        arguments.value(1).elements().stream().mapToLong(name -> name.field(0).length()).sum();
    long dependencyBytes =
        allowed.orElse(Set.of()).stream()
            .mapToLong(id -> Address.LENGTH + id.name().length())
            .sum();
    REQUEST.charge(
        context, bundle.stream().mapToLong(Value::length).sum() + nameBytes + dependencyBytes);
    Inbox inbox = context.extension(Inbox.class);
    if (inbox.request != null) {
      throw context.abort(ALREADY_REQUESTED);
    }
    Address owner = arguments.address(0);
    Set<String> names =
        arguments.value(1).elements().stream()
            .map(Value::asString)
            .collect(Collectors.toCollection(TreeSet::new));
    inbox.request =
        new PublishRequest(
            owner,
            names,
            allowed.map(declared -> withOwnModules(declared, owner, names)),
            bundle.stream().map(module -> Bytes.wrap(module.asBytes())).toList());
    return List.of();
  }

  /** A package's modules may use one another without the package depending on itself. */
  private static Set<ModuleId> withOwnModules(
      Set<ModuleId> declared, Address owner, Set<String> names) {
    return Stream.concat(declared.stream(), names.stream().map(name -> new ModuleId(owner, name)))
        .collect(Collectors.toSet());
  }

  private static Set<ModuleId> dependencies(Value allowed) {
    return allowed.elements().stream()
        .map(each -> new ModuleId(each.field(0).asAddress(), each.field(1).asString()))
        .collect(Collectors.toSet());
  }
}
