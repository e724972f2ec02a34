package dev.treadmill.prelink;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** A record's {@code equals} and {@code hashCode}, with the results that the JVM's would have. */
final class RecordMethods {
  private static final Type OBJECT = Type.getType(Object.class);

  private final Type record;
  private final List<Handle> components;
  private final GeneratorAdapter code;

  private RecordMethods(InvokeDynamicInsnNode site, MethodNode method) {
    this.record = (Type) site.bsmArgs[0];
    // The names of the components come between the class and their getters.
    this.components = Arrays.stream(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
    this.code = new GeneratorAdapter(method, method.access, method.name, method.desc);
  }

  static boolean suits(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")
        && !site.name.equals("toString");
  }

  /** Replaces the body of {@code method}, which is nothing but the call site. */
  static void writeOut(InvokeDynamicInsnNode site, MethodNode method) {
    method.instructions.clear();
    method.localVariables = null;
    RecordMethods writer = new RecordMethods(site, method);
    if (site.name.equals("equals")) {
      writer.writeEquals();
    } else {
      writer.writeHashCode();
    }
  }

  private void writeEquals() {
    Label unequal = new Label();
    code.loadArg(0);
    code.instanceOf(record);
    code.ifZCmp(GeneratorAdapter.EQ, unequal);
    for (Handle component : components) {
      code.loadThis();
      Type type = read(component);
      code.loadArg(0);
      code.checkCast(record);
      read(component);
      if (Conversions.isPrimitive(type)) {
        code.invokeStatic(helper(type), new Method("compare", Type.INT_TYPE, pair(type)));
        code.ifZCmp(GeneratorAdapter.NE, unequal);
      } else {
        code.invokeStatic(helper(type), new Method("equals", Type.BOOLEAN_TYPE, pair(OBJECT)));
        code.ifZCmp(GeneratorAdapter.EQ, unequal);
      }
    }
    code.push(true);
    code.returnValue();
    code.mark(unequal);
    code.visitFrame(Opcodes.F_NEW, 0, new Object[0], 0, new Object[0]);
    code.push(false);
    code.returnValue();
  }

  private void writeHashCode() {
    code.push(0);
    for (Handle component : components) {
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadThis();
      Type type = read(component);
      Type[] taken = {Conversions.isPrimitive(type) ? type : OBJECT};
      code.invokeStatic(helper(type), new Method("hashCode", Type.INT_TYPE, taken));
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }

  private Type read(Handle component) {
    Type type = Type.getType(component.getDesc());
    code.getField(record, component.getName(), type);
    return type;
  }

  /** The class whose static methods compare and hash values of a type. */
  private static Type helper(Type type) {
    return Conversions.boxOf(type).orElse(Type.getType(Objects.class));
  }

  private static Type[] pair(Type type) {
    return new Type[] {type, type};
  }
}
