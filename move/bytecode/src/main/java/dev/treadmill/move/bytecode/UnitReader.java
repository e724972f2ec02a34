package dev.treadmill.move.bytecode;

import dev.treadmill.move.bytecode.Format.Table;
import dev.treadmill.types.move.AbilitySet;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Reads the frame of a module or a script: its header, its tables and what follows them. */
final class UnitReader {
  private record Extent(Table table, long offset, long length) {}

  private final Cursor in;
  private final int version;
  private final EntryReader entries;
  private final Map<Table, Cursor> tables = new EnumMap<>(Table.class);

  UnitReader(byte[] bytes) {
    in = new Cursor(bytes, 0, bytes.length);
    version = header(in);
    entries = new EntryReader(version);
    for (Extent extent : directory(in, bytes.length)) {
      Format.requireVersion(version, extent.table().since(), extent.table());
      tables.put(extent.table(), in.slice((int) extent.length()));
    }
  }

  CompiledModule module() {
    int self = in.index();
    return new CompiledModule(version, self, pools(), definitions());
  }

  CompiledScript script() {
    List<AbilitySet> typeParameters = entries.constraints(in);
    int parameters = in.index();
    List<AccessSpecifier> accesses =
        version >= BytecodeVersion.CLOSURES ? entries.accessSpecifiers(in) : null;
    CodeUnit code = entries.code(in);
    for (Table table : tables.keySet()) {
      if (table.isModuleOnly()) {
        throw Format.malformed("A script has no table of " + table + ". Is this a module?");
      }
    }
    return new CompiledScript(version, pools(), typeParameters, parameters, accesses, code);
  }

  private static int header(Cursor in) {
    if (in.remaining() < Integer.BYTES || in.littleEndian(Integer.BYTES) != Format.MAGIC) {
      throw new StatusException(
          StatusCode.BAD_MAGIC, "This is not Move bytecode, which starts with 0xa11ceb0b.");
    }
    long version = in.littleEndian(Integer.BYTES) & ~BytecodeVersion.APTOS_MASK;
    if (version < BytecodeVersion.OLDEST || version > BytecodeVersion.PARTLY_READ) {
      throw new StatusException(
          StatusCode.UNKNOWN_VERSION,
          "Bytecode version %d is not supported, only %d to %d. Compile with --bytecode-version %d."
              .formatted(
                  version,
                  BytecodeVersion.OLDEST,
                  BytecodeVersion.PARTLY_READ,
                  BytecodeVersion.NEWEST));
    }
    return (int) version;
  }

  /** The tables by offset. They must tile the contents, with no gap and no overlap. */
  private static List<Extent> directory(Cursor in, int unitLength) {
    List<Extent> extents = new ArrayList<>();
    for (int count = in.uleb(Format.MAX_COUNT); count > 0; count--) {
      extents.add(new Extent(tableOf(in.u8()), in.uleb64(), in.uleb64()));
    }
    extents.sort(Comparator.comparingLong(Extent::offset));
    Set<Table> seen = EnumSet.noneOf(Table.class);
    long end = 0;
    for (Extent extent : extents) {
      if (extent.offset() != end || extent.length() <= 0 || extent.length() > unitLength - end) {
        throw new StatusException(
            StatusCode.BAD_HEADER_TABLE, "The table of " + extent.table() + " is out of place.");
      }
      if (!seen.add(extent.table())) {
        throw new StatusException(
            StatusCode.DUPLICATE_TABLE, "There are two tables of " + extent.table() + ".");
      }
      end += extent.length();
    }
    return extents;
  }

  private static Table tableOf(int code) {
    for (Table table : Table.values()) {
      if (table.code == code) {
        return table;
      }
    }
    throw new StatusException(StatusCode.UNKNOWN_TABLE_TYPE, code + " is no kind of table.");
  }

  private Pools pools() {
    return new Pools(
        table(Table.MODULE_HANDLES, EntryReader::moduleHandle),
        table(Table.STRUCT_HANDLES, EntryReader::structHandle),
        table(Table.FUNCTION_HANDLES, entries::functionHandle),
        instantiations(Table.FUNCTION_INSTANTIATIONS),
        table(Table.SIGNATURES, entries::signature),
        table(Table.IDENTIFIERS, entries::identifier),
        table(Table.ADDRESSES, EntryReader::address),
        table(Table.CONSTANTS, entries::constant),
        table(Table.METADATA, EntryReader::metadata));
  }

  private Definitions definitions() {
    return new Definitions(
        table(Table.STRUCTS, entries::struct),
        instantiations(Table.STRUCT_INSTANTIATIONS),
        table(Table.FUNCTIONS, entries::function),
        table(Table.FIELD_HANDLES, EntryReader::fieldHandle),
        instantiations(Table.FIELD_INSTANTIATIONS),
        table(Table.FRIENDS, EntryReader::moduleHandle),
        table(Table.VARIANT_FIELD_HANDLES, EntryReader::variantFieldHandle),
        instantiations(Table.VARIANT_FIELD_INSTANTIATIONS),
        table(Table.VARIANT_HANDLES, EntryReader::variantHandle),
        instantiations(Table.VARIANT_INSTANTIATIONS));
  }

  private List<Instantiation> instantiations(Table table) {
    return table(table, EntryReader::instantiation);
  }

  private <T> List<T> table(Table table, Function<Cursor, T> entry) {
    Cursor contents = tables.get(table);
    List<T> all = new ArrayList<>();
    while (contents != null && contents.remaining() > 0) {
      all.add(entry.apply(contents));
    }
    return all;
  }
}
