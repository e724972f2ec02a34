package dev.treadmill.move.vm.loader;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledScript;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.move.bytecode.verifier.Linker;
import dev.treadmill.move.bytecode.verifier.Verifier;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The interned types and function instances of a code space. They point at each other, so they are
 * kept or dropped as a whole: a publication starts a new linkage, and so does growing too large.
 */
public final class Linkage {
  /** Weight counts the steps of linking and translating, each of which may keep some 50 bytes. */
  private static final long CROWDED_WEIGHT = 1_000_000;

  private static final long MAX_WEIGHT = 3 * CROWDED_WEIGHT;
  private static final int ENTRY_WEIGHT = 4;

  /** Names a struct or a function with its type arguments. */
  private record Key(ModuleId module, String name, List<MoveType> arguments) {
    // Written out because the generated pair is linked through method handles, which slows
    // start-up.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && name.equals(that.name)
          && module.equals(that.module)
          && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
      return 31 * (31 * module.hashCode() + name.hashCode()) + arguments.hashCode();
    }
  }

  private final Map<ModuleId, LoadedUnit> modules;
  private final Map<Key, StructDeclaration> declarations = new ConcurrentHashMap<>();
  private final Map<MoveType, MoveType> types = new ConcurrentHashMap<>();
  private final Map<Key, MoveFunction> functions = new ConcurrentHashMap<>();
  private final Map<Hash, LoadedUnit> scripts = new ConcurrentHashMap<>();
  private final AtomicLong weight = new AtomicLong();

  public Linkage(Map<ModuleId, LoadedUnit> modules) {
    this.modules = modules;
  }

  public boolean isCrowded() {
    return weight.get() > CROWDED_WEIGHT;
  }

  /** Generic code can ask for instances without end, and gas does not pay for making them. */
  public void grow(long amount) {
    if (weight.addAndGet(amount) > MAX_WEIGHT) {
      throw new StatusException(
          StatusCode.MEMORY_LIMIT_EXCEEDED, "The code instantiates too many types and functions.");
    }
  }

  public @Nullable LoadedUnit find(ModuleId id, ModuleSource source) {
    LoadedUnit known = modules.get(id);
    if (known != null) {
      return known;
    }
    Bytes bytes = source.module(id).orElse(null);
    if (bytes == null) {
      return null;
    }
    return keep(
        modules, id, new LoadedUnit(CompiledModule.readTrusted(bytes.unwrap()), bytes.length()));
  }

  public LoadedUnit module(ModuleId id, ModuleSource source) {
    LoadedUnit unit = find(id, source);
    if (unit == null) {
      throw new StatusException(StatusCode.LINKER_ERROR, "The module " + id + " is not published.");
    }
    return unit;
  }

  public LoadedUnit script(Bytes bytes, ModuleSource source) {
    Hash hash = Hash.sha3(bytes.unwrap());
    LoadedUnit known = scripts.get(hash);
    if (known != null) {
      return known;
    }
    CompiledScript script = readScript(bytes);
    Verifier.verifySubmitted(script, bytes.length());
    Linker.check(script, id -> Optional.ofNullable(find(id, source)).map(LoadedUnit::module));
    grow(bytes.length());
    return keep(scripts, hash, new LoadedUnit(script, bytes.length()));
  }

  public MoveFunction function(
      LoadedUnit module, String name, List<MoveType> arguments, ModuleSource source) {
    Key key = new Key(module.id, name, arguments);
    MoveFunction known = functions.get(key);
    if (known != null) {
      return known;
    }
    grow(ENTRY_WEIGHT);
    TypeResolver resolver = new TypeResolver(this, source, module, arguments);
    return keep(functions, key, MoveFunction.ofModule(resolver, module.function(name)));
  }

  public MoveType vector(MoveType element) {
    AbilitySet abilities = AbilitySet.PRIMITIVE.holding(element.abilities());
    return intern(new MoveType(ValueKind.VECTOR, List.of(element), 0, abilities, null));
  }

  public MoveType reference(MoveType target, boolean mutable) {
    ValueKind kind = mutable ? ValueKind.MUTABLE_REFERENCE : ValueKind.REFERENCE;
    return intern(new MoveType(kind, List.of(target), 0, AbilitySet.REFERENCE, null));
  }

  public MoveType functionType(
      List<MoveType> parameters, List<MoveType> results, AbilitySet abilities) {
    List<MoveType> parts = new ArrayList<>(parameters);
    parts.addAll(results);
    return intern(new MoveType(ValueKind.FUNCTION, parts, parameters.size(), abilities, null));
  }

  public MoveType struct(
      ModuleId module, String name, List<MoveType> arguments, ModuleSource source) {
    StructDeclaration declaration = declaration(new Key(module, name, List.of()), source);
    return intern(
        new MoveType(
            ValueKind.STRUCT, arguments, 0, declaration.abilities(arguments), declaration));
  }

  private StructDeclaration declaration(Key key, ModuleSource source) {
    StructDeclaration known = declarations.get(key);
    if (known != null) {
      return known;
    }
    loadModulesOfFields(key, source);
    LoadedUnit module = module(key.module(), source);
    return keep(declarations, key, new StructDeclaration(this, module, module.struct(key.name())));
  }

  /** Loads every module that a struct's fields reach, so that its layout needs no source later. */
  private void loadModulesOfFields(Key root, ModuleSource source) {
    Set<Key> seen = new HashSet<>(List.of(root));
    Deque<Key> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      Key next = pending.pop();
      LoadedUnit module = module(next.module(), source);
      Consumer<SignatureToken> visit =
          token -> {
            if (token instanceof SignatureToken.Struct struct) {
              StructHandle handle = module.code.structHandle(struct.handle());
              Key key =
                  new Key(
                      module.code.moduleId(handle.module()),
                      module.code.identifier(handle.name()),
                      List.of());
              if (!declarations.containsKey(key) && seen.add(key)) {
                pending.push(key);
              }
            }
          };
      for (StructDefinition.Field field : module.struct(next.name()).allFields()) {
        field.type().forEachNode(visit);
      }
    }
  }

  private MoveType intern(MoveType type) {
    MoveType known = types.get(type);
    if (known != null) {
      return known;
    }
    grow(ENTRY_WEIGHT);
    return keep(types, type, type);
  }

  private static CompiledScript readScript(Bytes bytes) {
    try {
      return CompiledScript.read(bytes.unwrap());
    } catch (StatusException e) {
      throw new StatusException(
          StatusCode.CODE_DESERIALIZATION_ERROR, "The script cannot be read. " + e.detail());
    }
  }

  /** Of threads that made the same entry at once, all take the first one's. */
  private static <K, V> V keep(Map<K, V> cache, K key, V value) {
    V first = cache.putIfAbsent(key, value);
    return first == null ? value : first;
  }
}
