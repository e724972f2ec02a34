package dev.treadmill.prelink;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The class that {@link java.lang.invoke.LambdaMetafactory} would make for one call site. */
final class LambdaClass {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String INSTANCE = "INSTANCE";
  private static final String FACTORY = "of";

  private final Type self;
  private final InvokeDynamicInsnNode site;
  private final Type[] captured;
  private final Type contract;
  private final Handle target;

  LambdaClass(String name, InvokeDynamicInsnNode site) {
    this.self = Type.getObjectType(name);
    this.site = site;
    this.captured = Type.getArgumentTypes(site.desc);
    this.contract = Type.getReturnType(site.desc);
    this.target = (Handle) site.bsmArgs[1];
  }

  /** A lambda that is serializable, or needs bridges, has another factory and is left to it. */
  static boolean suits(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && site.bsm.getName().equals("metafactory");
  }

  /** What takes the call site's place. */
  AbstractInsnNode creation() {
    return captured.length == 0
        ? new FieldInsnNode(GETSTATIC, self.getInternalName(), INSTANCE, contract.getDescriptor())
        : new MethodInsnNode(INVOKESTATIC, self.getInternalName(), FACTORY, site.desc);
  }

  ClassNode define(int version, ClassNode nestHost) {
    ClassNode node = new ClassNode();
    node.visit(
        version,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        self.getInternalName(),
        null,
        OBJECT.getInternalName(),
        new String[] {contract.getInternalName()});
    node.visitNestHost(nestHost.name);
    nestHost.visitNestMember(node.name);
    defineConstructor(node);
    defineCreation(node);
    defineCall(node);
    return node;
  }

  private Method constructor() {
    return new Method("<init>", Type.VOID_TYPE, captured);
  }

  private void defineConstructor(ClassNode node) {
    GeneratorAdapter code = new GeneratorAdapter(ACC_PRIVATE, constructor(), null, null, node);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < captured.length; i++) {
      node.visitField(ACC_PRIVATE | ACC_FINAL, field(i), captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, field(i), captured[i]);
    }
    code.returnValue();
    code.endMethod();
  }

  private void defineCreation(ClassNode node) {
    boolean shared = captured.length == 0;
    Method creator = shared ? new Method("<clinit>", "()V") : new Method(FACTORY, site.desc);
    GeneratorAdapter code = new GeneratorAdapter(ACC_STATIC, creator, null, null, node);
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor());
    if (shared) {
      node.visitField(ACC_STATIC | ACC_FINAL, INSTANCE, contract.getDescriptor(), null, null);
      code.putStatic(self, INSTANCE, contract);
    }
    code.returnValue();
    code.endMethod();
  }

  private void defineCall(ClassNode node) {
    Type erased = (Type) site.bsmArgs[0];
    Type instantiated = (Type) site.bsmArgs[2];
    GeneratorAdapter code =
        new GeneratorAdapter(
            ACC_PUBLIC, new Method(site.name, erased.getDescriptor()), null, null, node);
    Type targetOwner = Type.getObjectType(target.getOwner());
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    Type result = Type.getReturnType(target.getDesc());
    if (target.getTag() == H_NEWINVOKESPECIAL) {
      code.newInstance(targetOwner);
      code.dup();
      result = targetOwner;
    } else if (target.getTag() != H_INVOKESTATIC) {
      wanted.add(0, targetOwner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, field(i), captured[i]);
    }
    for (int i = 0; i < erased.getArgumentCount(); i++) {
      Type given = instantiated.getArgumentTypes()[i];
      code.loadArg(i);
      Conversions.convert(code, erased.getArgumentTypes()[i], given);
      Conversions.convert(code, given, wanted.get(captured.length + i));
    }
    code.visitMethodInsn(
        opcode(), target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    Conversions.convert(code, result, erased.getReturnType());
    code.returnValue();
    code.endMethod();
  }

  /** Within a nest, a private method is called like any other. */
  private int opcode() {
    return switch (target.getTag()) {
      case H_INVOKESTATIC -> INVOKESTATIC;
      case H_NEWINVOKESPECIAL -> INVOKESPECIAL;
      default -> target.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
    };
  }

  private static String field(int index) {
    return "captured" + index;
  }
}
