package dev.treadmill.move.vm.translator;

import dev.treadmill.move.bytecode.AbortCodes;
import dev.treadmill.move.bytecode.CodeUnit;
import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.Constant;
import dev.treadmill.move.bytecode.FieldHandle;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.bytecode.VariantFieldHandle;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.move.vm.loader.CallSite;
import dev.treadmill.move.vm.loader.Linkage;
import dev.treadmill.move.vm.loader.ModuleSource;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.loader.TypeResolver;
import dev.treadmill.move.vm.translator.Op.Kind;
import dev.treadmill.move.vm.translator.OpBuilder.Operand;
import dev.treadmill.move.vm.value.Closure;
import dev.treadmill.move.vm.value.StructValue;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.move.vm.value.Values;
import dev.treadmill.types.move.AbilitySet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Translates the verified bytecode of one function instance into ops. The verifier has shown that
 * the stack is empty between basic blocks, so one pass knows each operand's type and height.
 */
public final class Translator {
  private final TypeResolver types;
  private final CompiledUnit unit;
  private final MoveFunction function;
  private final List<Instruction> code;
  private final List<MoveType> locals;
  private final OpBuilder out;
  private final GasSchedule prices;
  private final OperatorTranslator operators;
  private final Map<Integer, CallSite> genericSites = new HashMap<>();

  /** The type of the value that the coming abort finds, undropped, in the cell of its code. */
  private @Nullable MoveType message;

  private Translator(TypeResolver types, MoveFunction function, CodeUnit body, GasSchedule prices) {
    this.prices = prices;
    this.types = types;
    this.unit = types.unit().code;
    this.function = function;
    this.code = body.instructions();
    this.locals = new ArrayList<>(function.parameters());
    this.locals.addAll(types.signature(body.locals()));
    this.out = new OpBuilder(locals.size());
    this.operators = new OperatorTranslator(out, prices);
  }

  /** Translates a function that is not native. */
  public static Routine translate(
      MoveFunction function,
      Linkage linkage,
      ModuleSource source,
      GasSchedule prices,
      Probes probes) {
    TypeResolver types = new TypeResolver(linkage, source, function.unit, function.typeArguments());
    return new Translator(types, function, Objects.requireNonNull(function.body), prices)
        .translate(probes.in(function));
  }

  private Routine translate(Map<Integer, Integer> probes) {
    BitSet labels = new BitSet();
    for (Instruction instruction : code) {
      if (instruction.opcode().operand() == Opcode.Operand.OFFSET) {
        labels.set(instruction.index());
      }
    }
    int[] firstOp = new int[code.size()];
    for (int offset = 0; offset < code.size(); offset++) {
      if (labels.get(offset) && out.owesGas()) {
        // Falling into a label: those who jump to it must not pay for the code before it.
        out.emit(Kind.JUMP, 0, 0).jump = offset;
      }
      firstOp[offset] = out.ops().size();
      out.startInstruction(offset);
      if (probes.containsKey(offset)) {
        out.emit(Kind.PROBE, 0, 0).immediate(probes.get(offset));
      }
      out.charge(prices.base(code.get(offset).opcode()));
      if (beginsAbortWithMessage(offset, labels)) {
        message = out.pop().type();
      } else {
        translate(code.get(offset));
      }
    }

    types.linkage().grow(code.size() + out.pushCount());
    return new Routine(
        Jumps.link(out.ops(), firstOp),
        function.parameters().size(),
        locals,
        out.greatestHeight(),
        prices);
  }

  private boolean beginsAbortWithMessage(int offset, BitSet labels) {
    int end = offset + AbortCodes.WITH_MESSAGE.size();
    return code.get(offset).opcode() == Opcode.POP
        && end <= code.size()
        && code.subList(offset, end).equals(AbortCodes.WITH_MESSAGE)
        && labels.get(offset + 1, end).isEmpty()
        && out.peek().type().kind() == ValueKind.VECTOR
        && out.peek().type().element().kind() == ValueKind.U8;
  }

  private void abort() {
    Op op = out.emit(Kind.ABORT, out.pop().cell(), 0);
    if (message != null) {
      op.detail(message);
      message = null;
    }
  }

  private void translate(Instruction instruction) {
    int index = instruction.index();
    switch (instruction.opcode().operand()) {
      case LITERAL ->
          literal(MoveType.of(instruction.opcode().integerType()), instruction.literal());
      case CONSTANT -> constant(index);
      case LOCAL -> local(instruction.opcode(), index, locals.get(index));
      case OFFSET -> branch(instruction.opcode(), index);
      case FUNCTION -> function(instruction);
      case SIGNATURE -> typed(instruction, types.signature(index).get(0));
      case STRUCT, VARIANT -> struct(instruction);
      case FIELD, VARIANT_FIELD -> field(instruction);
      case NONE -> simple(instruction.opcode());
    }
  }

  private void simple(Opcode opcode) {
    switch (opcode) {
      // Ops do not tell mutable references from others.
      case NOP, FREEZE_REF -> {}
      case LD_TRUE, LD_FALSE -> load(MoveType.BOOL, Value.bool(opcode == Opcode.LD_TRUE));
      case POP -> drop(out.pop());
      case READ_REF -> read(out.pop());
      case WRITE_REF -> write(out.pop(), out.pop());
      case ABORT -> abort();
      case RET ->
          out.emit(Kind.RETURN, out.popAll(function.results().size()), function.results().size());
      default -> operators.translate(opcode);
    }
  }

  private void literal(MoveType type, BigInteger value) {
    load(type, Value.integer(type.kind(), value));
  }

  private void constant(int index) {
    Constant constant = unit.pools().constants().get(index);
    MoveType type = types.resolve(constant.type());
    out.charge(prices.perConstantByte * constant.data().length() + prices.perTypeNode * type.nodes);
    load(type, types.unit().constant(index, type));
  }

  private void load(MoveType type, Value value) {
    if (type.isWord()) {
      out.produce(Kind.LOAD_WORD, 0, 0, type).immediate(value.asLong());
    } else {
      out.produce(type.ownsMemory() ? Kind.LOAD_VECTOR : Kind.LOAD_OBJECT, 0, 0, type)
          .detail(value.object());
    }
  }

  private void drop(Operand value) {
    if (value.type().ownsMemory()) {
      out.emit(Kind.DROP, value.cell(), 0);
    }
  }

  private void read(Operand reference) {
    MoveType type = reference.type().dereference();
    if (type.isWord()) {
      out.charge(prices.perValueUnit * Values.BASE_SIZE);
    }
    out.produce(type.isWord() ? Kind.READ_WORD : Kind.READ_OBJECT, reference.cell(), 0, type);
  }

  private void write(Operand reference, Operand value) {
    out.emit(
        value.type().isWord() ? Kind.WRITE_WORD : Kind.WRITE_OBJECT,
        value.cell(),
        reference.cell());
  }

  private void local(Opcode opcode, int local, MoveType type) {
    switch (opcode) {
      case ST_LOC -> out.store(local);
      case COPY_LOC, MOVE_LOC -> push(local, type, opcode == Opcode.COPY_LOC);
      default -> {
        if (opcode == Opcode.MUT_BORROW_LOC) {
          out.beforeChanging(local);
        }
        out.produce(
            type.isWord() ? Kind.BORROW_WORD : Kind.BORROW_OBJECT, local, 0, referenceTo(type));
      }
    }
  }

  private void push(int local, MoveType type, boolean copy) {
    if (type.ownsMemory()) {
      out.produce(copy ? Kind.COPY : Kind.MOVE, local, 0, type);
    } else {
      out.charge(copy ? prices.perValueUnit * Values.BASE_SIZE : 0);
      out.pushLocal(local, type);
    }
  }

  private void branch(Opcode opcode, int target) {
    if (opcode == Opcode.BRANCH) {
      out.emit(Kind.JUMP, 0, 0).jump = target;
    } else {
      out.branch(opcode == Opcode.BR_TRUE, target);
    }
  }

  private void function(Instruction instruction) {
    FunctionHandle handle = unit.functionHandle(unit.member(instruction));
    List<MoveType> arguments = types.resolve(unit.typeArguments(instruction));
    arguments.forEach(this::limit);
    CallSite site = site(instruction, handle, arguments);
    List<MoveType> results = types.with(arguments).signature(handle.results());
    if (instruction.opcode().plain() == Opcode.CALL) {
      int count = unit.signature(handle.parameters()).size();
      out.charge(prices.perCallSlot * (count + arguments.size()));
      out.emit(Kind.CALL, out.popAll(count), 0).detail(site);
      out.pushAll(results);
      return;
    }
    long mask = instruction.immediate();
    int count = Long.bitCount(mask);
    List<MoveType> open =
        Closure.select(types.with(arguments).signature(handle.parameters()), mask, false);
    MoveType type = types.linkage().functionType(open, results, AbilitySet.NONE);
    out.charge(prices.perField * count + prices.perTypeNode * site.typeNodes());
    out.produce(Kind.PACK_CLOSURE, out.popAll(count), count, type).immediate(mask).detail(site);
  }

  /** Uses of one instantiation share a site, because they pay for its types together. */
  private CallSite site(Instruction instruction, FunctionHandle handle, List<MoveType> arguments) {
    CallSite site = new CallSite(types.unit(), handle, arguments);
    return arguments.isEmpty()
        ? site
        : genericSites.computeIfAbsent(instruction.index(), first -> site);
  }

  private void typed(Instruction instruction, MoveType type) {
    if (instruction.opcode() == Opcode.CALL_CLOSURE) {
      int closure = out.pop().cell();
      out.emit(Kind.CALL_CLOSURE, out.popAll(type.parameters().size()), closure).type(type);
      out.pushAll(type.results());
    } else {
      instantiate(type);
      vector(instruction.opcode(), type, (int) instruction.immediate());
    }
  }

  private void vector(Opcode opcode, MoveType element, int count) {
    out.charge(prices.perField * count);
    switch (opcode) {
      case VEC_PACK ->
          out.produce(Kind.VECTOR_PACK, out.popAll(count), count, types.linkage().vector(element))
              .type(element);
      case VEC_UNPACK -> {
        out.emit(Kind.VECTOR_UNPACK, out.popAll(1), count);
        out.pushAll(Collections.nCopies(count, element));
      }
      case VEC_LEN -> out.produce(Kind.VECTOR_LENGTH, out.pop().cell(), 0, MoveType.U64);
      case VEC_POP_BACK -> out.produce(Kind.VECTOR_POP, out.pop().cell(), 0, element);
      case VEC_PUSH_BACK -> {
        int value = out.pop().cell();
        out.emit(Kind.VECTOR_PUSH, out.pop().cell(), value);
      }
      case VEC_SWAP -> {
        int second = out.pop().cell();
        int first = out.pop().cell();
        out.emit(Kind.VECTOR_SWAP, out.pop().cell(), first).target = second;
      }
      default -> {
        int index = out.pop().cell();
        out.produce(Kind.VECTOR_BORROW, out.pop().cell(), index, referenceTo(element));
      }
    }
  }

  private void struct(Instruction instruction) {
    MoveType type = owner(instruction);
    int variant =
        instruction.opcode().operand() == Opcode.Operand.VARIANT
            ? unit.definitions().variantHandles().get(unit.member(instruction)).variant()
            : StructValue.NO_VARIANT;
    switch (instruction.opcode().plain()) {
      case PACK, PACK_VARIANT -> {
        int count = fields(instruction, type).size();
        out.produce(Kind.PACK, out.popAll(count), count, type).immediate(variant).type(type);
      }
      case UNPACK, UNPACK_VARIANT -> {
        List<MoveType> fields = fields(instruction, type);
        out.emit(Kind.UNPACK, out.popAll(1), 0).immediate(variant).type(type);
        out.pushAll(fields);
      }
      case TEST_VARIANT ->
          out.produce(Kind.TEST_VARIANT, out.pop().cell(), 0, MoveType.BOOL).immediate(variant);
      case EXISTS -> global(Kind.EXISTS, type, MoveType.BOOL);
      case MOVE_FROM -> global(Kind.MOVE_FROM, type, type);
      case IMM_BORROW_GLOBAL -> global(Kind.BORROW_GLOBAL, type, referenceTo(type));
      case MUT_BORROW_GLOBAL -> global(Kind.BORROW_GLOBAL_MUTABLY, type, referenceTo(type));
      default -> {
        int value = out.pop().cell();
        out.emit(Kind.MOVE_TO, out.pop().cell(), value).type(type);
      }
    }
  }

  private void global(Kind kind, MoveType resource, MoveType result) {
    out.produce(kind, out.pop().cell(), 0, result).type(resource);
  }

  private void field(Instruction instruction) {
    MoveType owner = owner(instruction);
    int member = unit.member(instruction);
    List<StructDefinition> structs = unit.definitions().structs();
    if (instruction.opcode().operand() == Opcode.Operand.FIELD) {
      FieldHandle handle = unit.definitions().fieldHandles().get(member);
      MoveType type =
          fieldType(instruction, owner, structs.get(handle.owner()).fields().get(handle.field()));
      out.produce(Kind.BORROW_FIELD, out.pop().cell(), 0, referenceTo(type))
          .immediate(handle.field());
      return;
    }
    VariantFieldHandle handle = unit.definitions().variantFieldHandles().get(member);
    BitSet variants = new BitSet();
    handle.variants().forEach(variants::set);
    StructDefinition.Variant first =
        structs.get(handle.owner()).variants().get(handle.variants().get(0));
    MoveType type = fieldType(instruction, owner, first.fields().get(handle.field()));
    out.produce(Kind.BORROW_VARIANT_FIELD, out.pop().cell(), 0, referenceTo(type))
        .immediate(handle.field())
        .type(owner)
        .detail(variants);
  }

  /** The struct type that an instruction works on. */
  private MoveType owner(Instruction instruction) {
    int definition = unit.owner(instruction.opcode().operand(), unit.member(instruction));
    MoveType type =
        types.struct(
            unit.definitions().structs().get(definition).handle(),
            types.resolve(unit.typeArguments(instruction)));
    if (instruction.opcode().isGeneric()) {
      instantiate(type);
    }
    return type;
  }

  /** The types of the fields that an instruction packs or unpacks, and the gas for them. */
  private List<MoveType> fields(Instruction instruction, MoveType owner) {
    List<MoveType> fields = new ArrayList<>();
    for (StructDefinition.Field field : unit.fields(instruction)) {
      out.charge(prices.perField);
      fields.add(fieldType(instruction, owner, field));
    }
    return fields;
  }

  private MoveType fieldType(
      Instruction instruction, MoveType owner, StructDefinition.Field field) {
    MoveType type = types.with(owner.typeArguments()).resolve(field.type());
    if (instruction.opcode().isGeneric()) {
      instantiate(type);
    }
    return type;
  }

  /** Charges for a type that Aptos builds each time an instruction runs, and limits it likewise. */
  private void instantiate(MoveType type) {
    limit(type);
    out.charge(prices.perTypeNode * type.nodes);
  }

  private void limit(MoveType type) {
    if (!type.isWithinLimits()) {
      out.emit(Kind.REFUSE_TYPE, 0, 0).type(type);
    }
  }

  private MoveType referenceTo(MoveType type) {
    return types.linkage().reference(type, false);
  }
}
