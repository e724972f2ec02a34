package dev.treadmill.move.bytecode;

import dev.treadmill.move.bytecode.Format.Table;
import dev.treadmill.types.BcsWriter;
import java.util.List;
import java.util.function.Consumer;

/** Writes the frame of one module or script, laid out as the official compiler does. */
final class UnitWriter {
  private final int version;
  private final BcsWriter directory = new BcsWriter();
  private final BcsWriter contents = new BcsWriter();
  private final EntryWriter entries;
  private int tableCount;

  UnitWriter(int version) {
    this.version = version;
    this.entries = new EntryWriter(version, contents);
  }

  byte[] module(CompiledModule module) {
    pools(module.pools());
    definitions(module.definitions());
    entries.index(module.self());
    return finish();
  }

  byte[] script(CompiledScript script) {
    pools(script.pools());
    entries.constraints(script.typeParameters());
    entries.index(script.parameters());
    entries.accessSpecifiers(script.accessSpecifiers(), BytecodeVersion.CLOSURES);
    entries.code(script.code());
    return finish();
  }

  private void pools(Pools pools) {
    table(Table.MODULE_HANDLES, pools.moduleHandles(), entries::moduleHandle);
    table(Table.STRUCT_HANDLES, pools.structHandles(), entries::structHandle);
    table(Table.FUNCTION_HANDLES, pools.functionHandles(), entries::functionHandle);
    instantiations(Table.FUNCTION_INSTANTIATIONS, pools.functionInstantiations());
    table(Table.SIGNATURES, pools.signatures(), entries::signature);
    table(Table.IDENTIFIERS, pools.identifiers(), entries::identifier);
    table(Table.ADDRESSES, pools.addresses(), address -> address.write(contents));
    table(Table.CONSTANTS, pools.constants(), entries::constant);
    table(Table.METADATA, pools.metadata(), entries::metadata);
  }

  private void definitions(Definitions all) {
    table(Table.STRUCTS, all.structs(), entries::struct);
    instantiations(Table.STRUCT_INSTANTIATIONS, all.structInstantiations());
    table(Table.FUNCTIONS, all.functions(), entries::function);
    table(Table.FIELD_HANDLES, all.fieldHandles(), entries::fieldHandle);
    instantiations(Table.FIELD_INSTANTIATIONS, all.fieldInstantiations());
    table(Table.FRIENDS, all.friends(), entries::moduleHandle);
    table(Table.VARIANT_FIELD_HANDLES, all.variantFieldHandles(), entries::variantFieldHandle);
    instantiations(Table.VARIANT_FIELD_INSTANTIATIONS, all.variantFieldInstantiations());
    table(Table.VARIANT_HANDLES, all.variantHandles(), entries::variantHandle);
    instantiations(Table.VARIANT_INSTANTIATIONS, all.variantInstantiations());
  }

  private void instantiations(Table table, List<Instantiation> all) {
    table(table, all, entries::instantiation);
  }

  private <T> void table(Table table, List<T> all, Consumer<T> entry) {
    if (all.isEmpty()) {
      return;
    }
    Format.requireVersion(version, table.since(), table);
    int offset = contents.size();
    all.forEach(entry);
    directory.u8(table.code).uleb128(offset).uleb128(contents.size() - offset);
    tableCount++;
  }

  private byte[] finish() {
    return new BcsWriter()
        .u32(Format.MAGIC)
        .u32(version >= BytecodeVersion.ENUMS ? version | BytecodeVersion.APTOS_MASK : version)
        .uleb128(tableCount)
        .fixed(directory.toArray())
        .fixed(contents.toArray())
        .toArray();
  }
}
