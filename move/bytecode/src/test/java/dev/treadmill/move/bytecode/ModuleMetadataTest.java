package dev.treadmill.move.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.move.bytecode.ModuleMetadata.ErrorDescription;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StructTag;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ModuleMetadataTest {
  private static final ErrorDescription EMPTY_TANK = new ErrorDescription("EEMPTY", "No fuel.");
  private static final StructTag GROUP = StructTag.parse("0x1::object::ObjectGroup");
  private static final ModuleMetadata METADATA =
      new ModuleMetadata(
          Map.of(6L, EMPTY_TANK, 256L, new ErrorDescription("EOTHER", "")),
          Map.of(
              "Moved",
              List.of(KnownAttribute.event()),
              "Tank",
              List.of(KnownAttribute.resourceGroupMember(GROUP))),
          Map.of("level", List.of(KnownAttribute.view())));

  @Test
  void attributesAreFoundByName() {
    ModuleMetadata read = ModuleMetadata.of(Assembler.assemble("", METADATA.toEntry()));

    assertThat(read).isEqualTo(METADATA);
    assertThat(read.isView("level")).isTrue();
    assertThat(read.isEvent("Tank")).isFalse();
    assertThat(read.groupOf("Tank")).contains(GROUP);
  }

  @Test
  void abortCodeIsDescribedWhateverItsCategory() {
    assertThat(METADATA.describeAbort(0x10006)).contains(EMPTY_TANK);
    assertThat(METADATA.describeAbort(7)).isEmpty();
  }

  @Test
  void attributesOfVersionFiveAreNotBelieved() {
    ModuleMetadata read = ModuleMetadata.of(Assembler.assemble("version 5", METADATA.toEntry()));

    assertThat(read.isView("level")).isFalse();
    assertThat(read.describeAbort(6)).contains(EMPTY_TANK);
  }

  @Test
  void olderLayoutHasErrorsAlone() {
    byte[] value = new BcsWriter().uleb128(1).u64(6).string("EEMPTY").string("No fuel.").toArray();

    assertThat(
            ModuleMetadata.read(new MetadataEntry(ModuleMetadata.KEY_V0, Bytes.wrap(value)))
                .errors())
        .isEqualTo(Map.of(6L, EMPTY_TANK));
  }
}
