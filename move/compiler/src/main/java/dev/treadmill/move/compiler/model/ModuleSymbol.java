package dev.treadmill.move.compiler.model;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A module or a script, with those of its members that the build includes. */
public final class ModuleSymbol {
  private final Program program;
  private final SourcePackage owner;
  private final ModuleId id;
  private final Decl.ModuleDecl declaration;
  private final @Nullable Bytes bytecode;
  private final List<Decl> declarations = new ArrayList<>();
  private final Map<String, Member> members = new LinkedHashMap<>();
  private @Nullable Scope scope;
  private @Nullable Set<ModuleId> friends;

  ModuleSymbol(
      Program program,
      SourcePackage owner,
      ModuleId id,
      Decl.ModuleDecl declaration,
      @Nullable Bytes bytecode) {
    this.program = program;
    this.bytecode = bytecode;
    this.owner = owner;
    this.id = id;
    this.declaration = declaration;
    for (Decl member : declaration.members()) {
      if (!program.includes(member, owner)) {
        continue;
      }
      declarations.add(member);
      if (member instanceof Decl.Struct struct) {
        StructSymbol type = new StructSymbol(this, struct);
        declare(type);
        if (type.hasAccessors() && type.equals(member(struct.name().text()))) {
          Accessors.of(type).forEach(accessor -> declare(new FunctionSymbol(this, accessor)));
        }
      } else if (member instanceof Decl.Function function) {
        declare(new FunctionSymbol(this, function));
      } else if (member instanceof Decl.Constant constant) {
        declare(new ConstantSymbol(this, constant));
      }
    }
  }

  private void declare(Member member) {
    Member earlier = members.putIfAbsent(member.name().text(), member);
    if (earlier != null) {
      program
          .diagnostics()
          .report(
              Diagnostic.error(member.name().span(), "`" + member.name() + "` is declared twice")
                  .see(earlier.name().span(), "first here"));
    }
  }

  public Program program() {
    return program;
  }

  public SourcePackage owner() {
    return owner;
  }

  public ModuleId id() {
    return id;
  }

  public Decl.ModuleDecl declaration() {
    return declaration;
  }

  /** The code of a module that came without its source. Its functions are declared as native. */
  public @Nullable Bytes bytecode() {
    return bytecode;
  }

  public boolean isScript() {
    return declaration.address() == null;
  }

  public boolean is2024() {
    return owner.edition() == Edition.MOVE_2024;
  }

  /** Warns if the build's language version is from before a feature that this module uses. */
  public void require(LanguageVersion needed, String feature, Span span) {
    program.limitOf(owner).require(needed, feature, span, program.diagnostics());
  }

  /**
   * Warns of a form that compiles here, unless it is in a dependency, which its user cannot mend.
   */
  public void warn(Diagnostic warning) {
    if (owner.isRoot()) {
      program.diagnostics().report(warning);
    }
  }

  public boolean isFramework(String name) {
    return id.name().equals(name) && id.address().equals(Address.ONE);
  }

  public @Nullable Member member(String name) {
    return members.get(name);
  }

  public Set<String> memberNames() {
    return Collections.unmodifiableSet(members.keySet());
  }

  /** The members of one kind, in the order of the source. */
  public <T extends Member> List<T> members(Class<T> kind) {
    return only(kind, members.values());
  }

  public <T extends Decl> List<T> declarations(Class<T> kind) {
    return only(kind, declarations);
  }

  private static <T> List<T> only(Class<T> kind, Collection<?> all) {
    List<T> found = new ArrayList<>();
    for (Object candidate : all) {
      if (kind.isInstance(candidate)) {
        found.add(kind.cast(candidate));
      }
    }
    return found;
  }

  public Scope scope() {
    if (scope == null) {
      scope = Scope.of(this);
    }
    return scope;
  }

  /** The modules that {@code friend} declarations name. */
  public Set<ModuleId> declaredFriends() {
    if (friends == null) {
      Set<ModuleId> ids = new TreeSet<>();
      for (Decl.Friend friend : declarations(Decl.Friend.class)) {
        program.diagnostics().attempt(() -> ids.add(scope().moduleId(friend.module())));
      }
      friends = Collections.unmodifiableSet(ids);
    }
    return friends;
  }

  /** Whether {@code other} may call this module's {@code package} functions. */
  public boolean sharesPackageWith(ModuleSymbol other) {
    return !other.isScript()
        && owner.equals(other.owner)
        && id.address().equals(other.id.address());
  }

  @Override
  public String toString() {
    return isScript() ? id.name() : declaration.address() + "::" + id.name();
  }
}
