package dev.treadmill.move.compiler.model;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.move.compiler.syntax.NamePath;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.ModuleId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The modules, members and type parameters that can be named at some place in the source. A lookup
 * that fails throws a {@link Rejection}.
 */
public final class Scope {
  private final ModuleSymbol module;
  private final @Nullable Scope outer;
  private final List<Decl.TypeParameter> typeParameters;
  private final Map<String, Decl.Import> modules = new HashMap<>();
  private final Map<String, Decl.Import> members = new HashMap<>();
  private final List<Decl.UseFun> methods = new ArrayList<>();

  /** What a path names: a member, or a variant of one that is an enum. */
  public record Target(Member member, StructSymbol.@Nullable Variant variant) {}

  /** A {@code use fun}, with the scope in which its names are to be read. */
  public record MethodAlias(Decl.UseFun declaration, Scope scope) {}

  private Scope(
      ModuleSymbol module,
      @Nullable Scope outer,
      List<Decl.TypeParameter> typeParameters,
      List<Decl.Use> uses) {
    this.module = module;
    this.outer = outer;
    this.typeParameters = typeParameters;
    for (Decl.Use use : uses) {
      if (use instanceof Decl.Import name) {
        declare(name);
      } else {
        methods.add((Decl.UseFun) use);
      }
    }
  }

  static Scope of(ModuleSymbol module) {
    return new Scope(module, null, List.of(), module.declarations(Decl.Use.class));
  }

  /** The scope of a block that starts with {@code uses}. */
  public Scope withUses(List<Decl.Use> uses) {
    return uses.isEmpty() ? this : new Scope(module, this, typeParameters, uses);
  }

  Scope withTypeParameters(List<Decl.TypeParameter> parameters) {
    return parameters.isEmpty() ? this : new Scope(module, this, parameters, List.of());
  }

  private void declare(Decl.Import use) {
    Name alias = use.alias();
    Decl.Import earlier = (use.member() == null ? modules : members).putIfAbsent(alias.text(), use);
    Member own = outer == null && use.member() != null ? module.member(alias.text()) : null;
    Name other = earlier != null ? earlier.alias() : own != null ? own.name() : null;
    if (other != null) {
      program()
          .diagnostics()
          .report(
              Diagnostic.error(alias.span(), "the name `" + alias + "` is already taken")
                  .see(other.span(), "by this"));
    }
  }

  public ModuleSymbol module() {
    return module;
  }

  public Program program() {
    return module.program();
  }

  Type.@Nullable Parameter typeParameter(String name) {
    for (int i = 0; i < typeParameters.size(); i++) {
      if (typeParameters.get(i).name().text().equals(name)) {
        return new Type.Parameter(i, name, typeParameters.get(i).constraints());
      }
    }
    return null;
  }

  /** The member that an unqualified name stands for, if any. */
  public @Nullable Member find(Name name) {
    Decl.Import use = members.get(name.text());
    if (use != null) {
      return member(imported(use), requireNonNull(use.member()));
    }
    if (outer != null) {
      return outer.find(name);
    }
    Member own = module.member(name.text());
    if (own == null && module.is2024() && name.text().equals("Option")) {
      ModuleSymbol option = program().module(ModuleId.framework("option"));
      return option == null ? null : option.member("Option");
    }
    return own;
  }

  /** Every unqualified name of a member or type parameter, for suggestions. */
  public Set<String> names() {
    Set<String> names = outer == null ? new HashSet<>(module.memberNames()) : outer.names();
    names.addAll(members.keySet());
    typeParameters.forEach(parameter -> names.add(parameter.name().text()));
    return names;
  }

  /** The {@code use fun} declarations of a method name, innermost first. */
  public List<MethodAlias> methodAliases(String name) {
    List<MethodAlias> aliases = new ArrayList<>();
    for (Scope scope = this; scope != null; scope = scope.outer) {
      for (Decl.UseFun method : scope.methods) {
        if (method.method().text().equals(name)) {
          aliases.add(new MethodAlias(method, scope));
        }
      }
    }
    return aliases;
  }

  /** Resolves a path, where a message would call what is wanted {@code what}. */
  public Target resolve(NamePath path, String what) {
    if (path.isSimple()) {
      Member member = find(path.first());
      if (member == null) {
        throw new Rejection(
            Diagnostic.error(path.first().span(), "there is no " + what + " named `" + path + "`")
                .suggest(path.toString(), names()));
      }
      return new Target(member, null);
    }
    NamePath parent = path.parent();
    if (!namesEnum(parent)) {
      return new Target(member(module(parent), path.last()), null);
    }
    if (!(resolve(parent, "enum").member() instanceof StructSymbol struct) || !struct.isEnum()) {
      throw new Rejection(parent.span(), "`" + parent + "` is not an enum, so it has no variants");
    }
    return new Target(struct, variant(struct, path.last()));
  }

  /** Whether the front of a longer path is a type rather than a module. */
  private boolean namesEnum(NamePath front) {
    Name first = front.first();
    if (front.isSimple()) {
      return aliasedModule(first) == null && find(first) instanceof StructSymbol;
    }
    if (front.names().size() != 2 || front.global()) {
      return front.names().size() > 2;
    }
    ModuleId aliased = aliasedModule(first);
    if (aliased == null || !program().isAddress(first)) {
      return aliased != null;
    }
    // The first name is both a module and an address. Only the 2024 edition lets the module hide
    // it.
    ModuleSymbol candidate = program().module(aliased);
    if (candidate != null
        && candidate.member(front.last().text()) instanceof StructSymbol struct
        && struct.isEnum()) {
      return true;
    }
    if (module.is2024()) {
      throw new Rejection(
          Diagnostic.error(
                  first.span(),
                  "`" + first + "` is a module here, which hides the address of that name")
              .hint("for the address, write `::" + front + "`"));
    }
    program().noteHiddenAddress(first.span());
    return false;
  }

  public static StructSymbol.Variant variant(StructSymbol struct, Name name) {
    StructSymbol.Variant variant = struct.variant(name.text());
    if (variant == null) {
      throw new Rejection(
          Diagnostic.error(name.span(), "`" + struct + "` has no variant named `" + name + "`")
              .suggest(name.text(), struct.variants().stream().map(v -> v.name().text()).toList()));
    }
    return variant;
  }

  public StructSymbol struct(NamePath path) {
    Target target = resolve(path, "type");
    if (target.variant() == null && target.member() instanceof StructSymbol struct) {
      return struct;
    }
    throw new Rejection(path.span(), "`" + path + "` is not a type");
  }

  public FunctionSymbol function(NamePath path) {
    if (resolve(path, "function").member() instanceof FunctionSymbol function) {
      return function;
    }
    throw new Rejection(path.span(), "`" + path + "` is not a function");
  }

  /** Checks that what a {@code use} names exists. */
  public void check(Decl.Import use) {
    ModuleSymbol source = imported(use);
    Name name = use.member();
    if (use.alias().text().equals("Self")) {
      throw new Rejection(
          use.alias().span(), "`Self` always names the present module, and cannot be an alias");
    }
    if (name == null
        || (source.member(name.text()) == null && program().isSpecificationName(name.text()))) {
      return;
    }
    if (!(member(source, name) instanceof FunctionSymbol) && !use.alias().isCapitalized()) {
      throw new Rejection(
          use.alias().span(), "the alias of a type or constant must start with a capital letter");
    }
  }

  /** The module that an alias, or an address and a name, stand for. It need not exist. */
  public ModuleId moduleId(NamePath path) {
    if (path.names().size() == 2) {
      return new ModuleId(program().address(path.first()), path.last().text());
    }
    ModuleId id = path.isSimple() ? aliasedModule(path.first()) : null;
    if (id == null) {
      throw new Rejection(unknownModule(path));
    }
    return id;
  }

  public ModuleSymbol module(NamePath path) {
    return existing(moduleId(path), path.last());
  }

  private Diagnostic unknownModule(NamePath path) {
    String name = path.toString();
    Diagnostic error =
        Diagnostic.error(path.span(), "there is no module named `" + name + "` in scope");
    for (Address address : List.of(module.id().address(), Address.ONE)) {
      ModuleSymbol candidate = program().module(new ModuleId(address, name));
      if (candidate != null) {
        return error.hint("add `use " + candidate + ";`");
      }
    }
    if (module.is2024() && Set.of("transfer", "tx_context").contains(name)) {
      return Program.suiIsUnsupported(path.span());
    }
    Set<String> aliases = new HashSet<>();
    for (Scope scope = this; scope != null; scope = scope.outer) {
      aliases.addAll(scope.modules.keySet());
    }
    return error.suggest(name, aliases);
  }

  private @Nullable ModuleId aliasedModule(Name alias) {
    Decl.Import use = modules.get(alias.text());
    if (use != null) {
      return importedId(use);
    }
    if (outer != null) {
      return outer.aliasedModule(alias);
    }
    return switch (alias.text()) {
      case "Self" -> module.isScript() ? null : module.id();
      case "vector", "option" -> module.is2024() ? ModuleId.framework(alias.text()) : null;
      default -> null;
    };
  }

  private ModuleId importedId(Decl.Import use) {
    return new ModuleId(program().address(use.address()), use.module().text());
  }

  private ModuleSymbol imported(Decl.Import use) {
    return existing(importedId(use), use.module());
  }

  private ModuleSymbol existing(ModuleId id, Name written) {
    ModuleSymbol found = program().module(id);
    if (found == null) {
      // Reported at the import if there is one, so that every use of it is the same error.
      Decl.Import use = module.scope().modules.get(written.text());
      Span span = use != null && importedId(use).equals(id) ? use.module().span() : written.span();
      Diagnostic error =
          Diagnostic.error(
                  span,
                  "there is no module `"
                      + id.address().toShortString()
                      + "::"
                      + id.name()
                      + "` in this package or its dependencies")
              .suggest(id.name(), program().moduleNamesAt(id.address()));
      boolean ofFramework = id.address().isSpecial() && !id.address().equals(module.id().address());
      throw new Rejection(
          ofFramework && error.hints().isEmpty()
              ? error.hint(
                  "is its package in [dependencies]? docs/reference/framework.md lists the framework's modules")
              : error);
    }
    return found;
  }

  private static Member member(ModuleSymbol owner, Name name) {
    Member member = owner.member(name.text());
    if (member != null) {
      return member;
    }
    Diagnostic error =
        Diagnostic.error(name.span(), "`" + owner + "` has no member named `" + name + "`");
    for (Decl left : owner.declaration().members()) {
      if (left instanceof Decl.Function function && function.name().text().equals(name.text())) {
        throw new Rejection(error.see(function.name().span(), "this one exists only in tests"));
      }
    }
    throw new Rejection(error.suggest(name.text(), owner.memberNames()));
  }
}
