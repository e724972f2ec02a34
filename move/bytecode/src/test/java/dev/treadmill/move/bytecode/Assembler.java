package dev.treadmill.move.bytecode;

import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.ModuleId;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Builds modules from text, valid or not, so that tests can say what no compiler would.
 *
 * <pre>
 * module 0xa::m version 9
 * friend 0xa::n
 * struct 0xa::n::Imported has drop
 * fun 0xa::n::imported(u64): (bool)
 * struct Box&lt;copy, phantom _&gt; has copy + drop { value: T0 }
 * enum Shape has drop { Dot {} Line { length: u64 } }
 * public entry fun f&lt;drop&gt;(&amp;Box&lt;u64, T0&gt;): (u64) acquires R locals(u8) {
 *   MOVE_LOC 0; IMM_BORROW_FIELD Box&lt;u64, T0&gt;.0; READ_REF; RET;
 * }
 * </pre>
 *
 * Type parameters, locals, fields, variants and branch targets go by number.
 */
public final class Assembler {
  private static final Pattern TOKEN = Pattern.compile("0x\\w+(::\\w+)+|-?\\w+|\\S");

  private final List<String> tokens;
  private int position;

  private final List<ModuleHandle> modules = new ArrayList<>();
  private final List<StructHandle> structHandles = new ArrayList<>();
  private final List<FunctionHandle> functionHandles = new ArrayList<>();
  private final List<List<SignatureToken>> signatures = new ArrayList<>();
  private final List<String> identifiers = new ArrayList<>();
  private final List<Address> addresses = new ArrayList<>();
  private final List<Constant> constants = new ArrayList<>();
  private final List<StructDefinition> structs = new ArrayList<>();
  private final List<FunctionDefinition> functions = new ArrayList<>();
  private final List<FieldHandle> fields = new ArrayList<>();
  private final List<VariantHandle> variants = new ArrayList<>();
  private final List<VariantFieldHandle> variantFields = new ArrayList<>();
  private final List<ModuleHandle> friends = new ArrayList<>();
  private final Map<Opcode.Operand, List<Instantiation>> instantiations =
      new EnumMap<>(Opcode.Operand.class);
  private final Map<String, Integer> handles = new HashMap<>();
  private final Map<String, Integer> definitions = new HashMap<>();

  private Assembler(String text) {
    tokens = TOKEN.matcher(text + " end").results().map(MatchResult::group).toList();
  }

  /** Without a header, the module is {@code 0xa::m} in the newest version. */
  public static CompiledModule assemble(String text, MetadataEntry... metadata) {
    return new Assembler(text).module(List.of(metadata));
  }

  private CompiledModule module(List<MetadataEntry> metadata) {
    modules.add(moduleHandle(accept("module") ? next() : "0xa::m"));
    int version = accept("version") ? number() : BytecodeVersion.NEWEST;
    while (!accept("end")) {
      if (accept("friend")) {
        friends.add(moduleHandle(next()));
      } else if (peek().equals("struct") || peek().equals("enum")) {
        struct(next().equals("enum"));
      } else {
        function();
      }
    }
    return new CompiledModule(
        version,
        0,
        new Pools(
            modules,
            structHandles,
            functionHandles,
            instantiations(Opcode.Operand.FUNCTION),
            signatures,
            identifiers,
            addresses,
            constants,
            metadata),
        new Definitions(
            structs,
            instantiations(Opcode.Operand.STRUCT),
            functions,
            fields,
            instantiations(Opcode.Operand.FIELD),
            friends,
            variantFields,
            instantiations(Opcode.Operand.VARIANT_FIELD),
            variants,
            instantiations(Opcode.Operand.VARIANT)));
  }

  private void struct(boolean isEnum) {
    String path = next();
    List<StructHandle.TypeParameter> parameters =
        optionalList(
            "<",
            ">",
            () -> {
              boolean phantom = accept("phantom");
              return new StructHandle.TypeParameter(abilities(), phantom);
            });
    int handle = structHandles.size();
    structHandles.add(
        new StructHandle(
            owner(path),
            declare(path, handle),
            accept("has") ? abilities() : AbilitySet.NONE,
            parameters));
    if (peek().equals("{")) {
      definitions.put(path, structs.size());
      structs.add(
          isEnum
              ? StructDefinition.enumeration(
                  handle,
                  optionalList(
                      "{",
                      "}",
                      () -> new StructDefinition.Variant(intern(identifiers, next()), fields())))
              : StructDefinition.struct(handle, fields()));
    }
  }

  private List<StructDefinition.Field> fields() {
    return optionalList(
        "{",
        "}",
        () -> {
          int name = intern(identifiers, next());
          expect(":");
          return new StructDefinition.Field(name, type());
        });
  }

  private void function() {
    Visibility visibility =
        accept("public")
            ? Visibility.PUBLIC
            : accept("package") ? Visibility.FRIEND : Visibility.PRIVATE;
    boolean entry = accept("entry");
    List<FunctionHandle.Attribute> attributes =
        accept("persistent") ? List.of(FunctionHandle.Attribute.PERSISTENT) : List.of();
    expect("fun");
    String path = next();
    List<AbilitySet> typeParameters = optionalList("<", ">", this::abilities);
    int parameters = intern(signatures, types());
    int results = intern(signatures, accept(":") ? types() : List.of());
    int handle = functionHandles.size();
    functionHandles.add(
        new FunctionHandle(
            owner(path),
            declare(path, handle),
            parameters,
            results,
            typeParameters,
            null,
            attributes));
    List<Integer> acquires = new ArrayList<>();
    while (accept("acquires")) {
      acquires.add(definitions.get(next()));
    }
    if (!path.contains("::")) {
      CodeUnit code =
          accept("native")
              ? null
              : new CodeUnit(
                  intern(signatures, accept("locals") ? types() : List.of()),
                  optionalList("{", "}", this::instruction));
      functions.add(new FunctionDefinition(handle, visibility, entry, acquires, code));
    }
  }

  private Instruction instruction() {
    Opcode opcode = Opcode.valueOf(next());
    return switch (opcode.operand()) {
      case NONE -> Instruction.of(opcode);
      case LITERAL -> Instruction.load(opcode.integerType(), new BigInteger(next()));
      case LOCAL, OFFSET -> Instruction.of(opcode, number());
      case CONSTANT ->
          Instruction.of(opcode, intern(constants, new Constant(type(), Bytes.fromHex(next()))));
      case SIGNATURE ->
          Instruction.of(opcode, intern(signatures, List.of(type())), immediate(opcode));
      default -> onMember(opcode);
    };
  }

  /** Picks the generic form of the opcode if type arguments follow the name. */
  private Instruction onMember(Opcode opcode) {
    String name = next();
    List<SignatureToken> arguments = optionalList("<", ">", this::type);
    int member =
        switch (opcode.operand()) {
          case FUNCTION -> handles.get(name);
          case FIELD -> intern(fields, new FieldHandle(definitions.get(name), selector()));
          case VARIANT -> intern(variants, new VariantHandle(definitions.get(name), selector()));
          case VARIANT_FIELD ->
              intern(
                  variantFields,
                  new VariantFieldHandle(
                      definitions.get(name), optionalList("[", "]", this::number), selector()));
          default -> definitions.get(name);
        };
    if (arguments.isEmpty()) {
      return Instruction.of(opcode, member, immediate(opcode));
    }
    int index =
        intern(
            instantiations(opcode.operand()),
            new Instantiation(member, intern(signatures, arguments)));
    return Instruction.of(Opcode.valueOf(opcode + "_GENERIC"), index, immediate(opcode));
  }

  private List<SignatureToken> types() {
    return optionalList("(", ")", this::type);
  }

  private SignatureToken type() {
    String word = next();
    if (word.equals("&")) {
      boolean mutable = accept("mut");
      return new SignatureToken.Reference(type(), mutable);
    }
    if (word.equals("fn")) {
      return new SignatureToken.FunctionType(
          types(), types(), accept("has") ? abilities() : AbilitySet.NONE);
    }
    if (word.matches("T\\d+")) {
      return new SignatureToken.TypeParameter(Integer.parseInt(word.substring(1)));
    }
    List<SignatureToken> arguments = optionalList("<", ">", this::type);
    if (word.equals("vector")) {
      return new SignatureToken.Vector(arguments.get(0));
    }
    return handles.containsKey(word)
        ? new SignatureToken.Struct(handles.get(word), arguments)
        : SignatureToken.Primitive.valueOf(word.toUpperCase(Locale.ROOT));
  }

  private AbilitySet abilities() {
    if (accept("_")) {
      return AbilitySet.NONE;
    }
    Ability first = Ability.valueOf(next().toUpperCase(Locale.ROOT));
    return (accept("+") ? abilities() : AbilitySet.NONE).with(first);
  }

  private int owner(String path) {
    return path.contains("::")
        ? intern(modules, moduleHandle(path.substring(0, path.lastIndexOf("::"))))
        : 0;
  }

  /** Makes the last part of the path name a handle, and returns its identifier. */
  private int declare(String path, int handle) {
    String name = path.substring(path.lastIndexOf(':') + 1);
    handles.put(name, handle);
    return intern(identifiers, name);
  }

  private ModuleHandle moduleHandle(String text) {
    ModuleId id = ModuleId.parse(text);
    return new ModuleHandle(intern(addresses, id.address()), intern(identifiers, id.name()));
  }

  private List<Instantiation> instantiations(Opcode.Operand kind) {
    return instantiations.computeIfAbsent(kind, unused -> new ArrayList<>());
  }

  private <T> List<T> optionalList(String open, String close, Supplier<T> element) {
    List<T> all = new ArrayList<>();
    if (accept(open)) {
      while (!accept(close)) {
        if (!accept(",") && !accept(";")) {
          all.add(element.get());
        }
      }
    }
    return all;
  }

  private long immediate(Opcode opcode) {
    return opcode.hasImmediate() ? number() : 0;
  }

  private int selector() {
    expect(".");
    return number();
  }

  private int number() {
    return Integer.parseInt(next());
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw new IllegalArgumentException("Expected " + token + ", but found " + peek() + ".");
    }
  }

  private boolean accept(String token) {
    boolean found = peek().equals(token);
    position += found ? 1 : 0;
    return found;
  }

  private String peek() {
    return tokens.get(position);
  }

  private String next() {
    return tokens.get(position++);
  }

  private static <T> int intern(List<T> table, T entry) {
    if (!table.contains(entry)) {
      table.add(entry);
    }
    return table.indexOf(entry);
  }
}
