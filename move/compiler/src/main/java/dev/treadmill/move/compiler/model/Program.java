package dev.treadmill.move.compiler.model;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.move.compiler.syntax.ParsedFile;
import dev.treadmill.move.compiler.syntax.Parser;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** All the modules that a build can see. A dependency's file is parsed when it is first needed. */
public final class Program {
  private final Map<String, Address> addresses;
  private final boolean testing;
  private final LanguageVersion language;
  private final Diagnostics diagnostics;
  private final Map<String, List<Unparsed>> unparsedByStem = new LinkedHashMap<>();
  private final Map<ModuleId, ModuleSymbol> modules = new HashMap<>();
  private final List<ModuleSymbol> roots = new ArrayList<>();
  private final List<ParsedFile> rootFiles = new ArrayList<>();

  private final Set<Span> hiddenAddresses = new HashSet<>();

  private final Set<String> specificationNames = new HashSet<>();

  private boolean invalidTypes;

  private record Unparsed(SourcePackage owner, SourcePackage.File file) {}

  /**
   * Parses the root package.
   *
   * @param testing whether {@code #[test]} and {@code #[test_only]} code is included
   */
  public Program(
      List<SourcePackage> packages,
      Map<String, Address> addresses,
      boolean testing,
      LanguageVersion language,
      Diagnostics diagnostics) {
    this.addresses = Map.copyOf(addresses);
    this.testing = testing;
    this.language = language;
    this.diagnostics = diagnostics;
    for (SourcePackage owner : packages) {
      for (SourcePackage.File file : owner.files()) {
        if (owner.isRoot()) {
          rootFiles.add(load(new Unparsed(owner, file)));
        } else {
          unparsedByStem
              .computeIfAbsent(file.stem(), stem -> new ArrayList<>())
              .add(new Unparsed(owner, file));
        }
      }
    }
    for (ModuleSymbol root : roots) {
      loadFilesNamed(root.id().name()); // Reveals a dependency that declares the same module.
    }
  }

  /** The modules and scripts of the package being built, in the order of its files. */
  public List<ModuleSymbol> roots() {
    return List.copyOf(roots);
  }

  public List<ParsedFile> rootFiles() {
    return List.copyOf(rootFiles);
  }

  /** The paths met so far that start with an address which the 2024 edition takes for a module. */
  public Set<Span> hiddenAddresses() {
    return Set.copyOf(hiddenAddresses);
  }

  /** Whether any signature, field or constant has been given the invalid type. */
  public boolean hasInvalidTypes() {
    return invalidTypes;
  }

  void noteInvalidType() {
    invalidTypes = true;
  }

  void noteHiddenAddress(Span span) {
    hiddenAddresses.add(span);
  }

  public Diagnostics diagnostics() {
    return diagnostics;
  }

  public LanguageVersion language() {
    return language;
  }

  /** The version whose features a package is held to. A dependency may use any. */
  LanguageVersion limitOf(SourcePackage owner) {
    return owner.isRoot() ? language : LanguageVersion.NEWEST;
  }

  public boolean isTesting() {
    return testing;
  }

  public @Nullable ModuleSymbol module(ModuleId id) {
    if (!modules.containsKey(id)) {
      loadFilesNamed(id.name());
    }
    loadUntil(() -> modules.containsKey(id));
    return modules.get(id);
  }

  /** Whether a specification declares this name, which a module may then import for its own. */
  boolean isSpecificationName(String name) {
    loadUntil(() -> specificationNames.contains(name));
    return specificationNames.contains(name);
  }

  private void loadUntil(BooleanSupplier found) {
    while (!found.getAsBoolean() && !unparsedByStem.isEmpty()) {
      loadFilesNamed(unparsedByStem.keySet().iterator().next());
    }
  }

  /** The names of the modules at an address. Complete once {@link #module} has missed. */
  List<String> moduleNamesAt(Address address) {
    return modules.keySet().stream()
        .filter(id -> id.address().equals(address))
        .map(ModuleId::name)
        .toList();
  }

  public boolean isAddress(Name name) {
    return name.isNumeric() || addresses.containsKey(name.text());
  }

  /** The value of a numeric or named address. */
  public Address address(Name name) {
    if (name.isNumeric()) {
      return numericAddress(name);
    }
    Address address = addresses.get(name.text());
    if (address != null) {
      return address;
    }
    if (name.text().equals("sui") || name.text().equals("sui_system")) {
      throw new Rejection(suiIsUnsupported(name.span()));
    }
    throw new Rejection(
        Diagnostic.error(name.span(), "there is no address named `" + name + "`")
            .suggest(name.text(), addresses.keySet())
            .hint(
                "addresses come from [addresses] in Move.toml, from dependencies, and from --named-addresses"));
  }

  public static Diagnostic suiIsUnsupported(@Nullable Span span) {
    return Diagnostic.error(
            span,
            "this package uses Sui's framework, and Treadmill does not have Sui's object runtime")
        .hint(
            "the 2024 edition of the language runs here on the Aptos framework: see aptos_framework::object");
  }

  private static Address numericAddress(Name name) {
    String digits = name.text().replace("_", "");
    try {
      return Address.parse(digits.startsWith("0x") ? digits : new BigInteger(digits).toString(16));
    } catch (IllegalArgumentException e) {
      throw new Rejection(
          name.span(), "`" + name + "` is not an address, which has up to 64 hexadecimal digits");
    }
  }

  boolean includes(Decl declaration, SourcePackage owner) {
    if (declaration.attributes().isEmpty()) {
      return true;
    }
    if (declaration.has("test")) {
      return testing && owner.isRoot();
    }
    return declaration.has("test_only") ? testing : !declaration.has("verify_only");
  }

  private void loadFilesNamed(String stem) {
    List<Unparsed> files = unparsedByStem.remove(stem);
    if (files != null) {
      files.sort(Comparator.comparing(each -> each.file().bytecode() != null)); // Source first.
      files.forEach(this::load);
    }
  }

  private ParsedFile load(Unparsed unparsed) {
    SourcePackage owner = unparsed.owner();
    ParsedFile file =
        Parser.parse(
            unparsed.file().content().get(),
            owner.edition(),
            limitOf(owner),
            owner.isRoot(),
            diagnostics);
    specificationNames.addAll(file.specificationNames());
    for (Decl.ModuleDecl module : file.modules()) {
      if (includes(module, owner)) {
        diagnostics.attempt(() -> declare(owner, module, unparsed.file().bytecode()));
      }
    }
    return file;
  }

  private void declare(SourcePackage owner, Decl.ModuleDecl declaration, @Nullable Bytes bytecode) {
    Name addressName = declaration.address();
    ModuleId id =
        new ModuleId(
            addressName == null ? Address.ZERO : address(addressName), declaration.name().text());
    ModuleSymbol module = new ModuleSymbol(this, owner, id, declaration, bytecode);
    ModuleSymbol earlier = module.isScript() ? null : modules.putIfAbsent(id, module);
    // A build folder repeats the modules of its dependencies, so bytecode is never a duplicate.
    if (earlier != null && bytecode == null && earlier.bytecode() == null) {
      throw new Rejection(
          Diagnostic.error(declaration.name().span(), "module `" + module + "` is declared twice")
              .see(
                  earlier.declaration().name().span(),
                  "also here, in package " + earlier.owner().name()));
    }
    // A script whose function is only for tests is left out with it.
    if (owner.isRoot() && !(module.isScript() && module.members(FunctionSymbol.class).isEmpty())) {
      roots.add(module);
    }
  }
}
