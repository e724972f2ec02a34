package dev.treadmill.move.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationTest {
  private static final String LEGACY =
      """
      module shop::shop {
          #[test_only]
          friend shop::clerk;
          const ECLOSED: u64 = 1;
          struct Item has drop { type: u8 }
          public(friend) fun retype(item: Item, step: u8): u8 {
              let Item { type } = item;
              let once;
              once = 1;
              type += step + once;
              type
          }
      }
      #[test_only]
      module shop::clerk {
          use shop::shop;
          #[test, expected_failure(abort_code = shop::shop::ECLOSED)]
          fun closed() { abort 1 }
      }
      """;

  private static final String MIGRATED =
      """
      module shop::shop {
          const ECLOSED: u64 = 1;
          public struct Item has drop { `type`: u8 }
          public(package) fun retype(item: Item, step: u8): u8 {
              let Item { mut `type` } = item;
              let once;
              once = 1;
              `type` += step + once;
              `type`
          }
      }
      #[test_only]
      module shop::clerk {
          use shop::shop;
          #[test, expected_failure(abort_code = ::shop::shop::ECLOSED)]
          fun closed() { abort 1 }
      }
      """;

  private static final BuildOptions OPTIONS = BuildOptions.DEFAULTS;

  @TempDir Path root;

  private Path shop(String source) throws IOException {
    return new Packages(root).add("Shop", "[addresses]\nshop = \"_\"", source);
  }

  @Test
  void everyBreakingChangeIsMendedAndTheBytecodeStaysTheSame() throws IOException {
    Path shop = shop(LEGACY);
    BuildOptions named = OPTIONS.withAddresses(Map.of("shop", Address.of(5)));
    Bytes before = MoveCompiler.build(shop, named).module("shop").bytecode();

    Migration migration = Migration.plan(shop, OPTIONS);
    assertThat(migration.diff())
        .contains("-    friend shop::clerk;", "+    public struct Item", "+edition = \"2024\"");
    assertThat(migration.remainingErrors()).isEmpty();
    assertThat(shop.resolve("sources/main.move")).hasContent(LEGACY);
    migration.apply();

    assertThat(shop.resolve("sources/main.move")).hasContent(MIGRATED);
    assertThat(MoveCompiler.build(shop, named).module("shop").bytecode()).isEqualTo(before);
    assertThat(Migration.plan(shop, OPTIONS).isEmpty()).isTrue();
  }

  @Test
  void lineEndingsAndTheByteOrderMarkAreKept() throws IOException {
    Path shop = shop("\uFEFF" + LEGACY.replace("\n", "\r\n"));

    Migration.plan(shop, OPTIONS).apply();

    assertThat(Files.readString(shop.resolve("sources/main.move")))
        .isEqualTo("\uFEFF" + MIGRATED.replace("\n", "\r\n"));
  }

  @Test
  void anEditSinceTheDiffIsNotOverwritten() throws IOException {
    Path shop = shop(LEGACY);
    Migration migration = Migration.plan(shop, OPTIONS);
    Files.writeString(shop.resolve("sources/main.move"), LEGACY + "// A later thought.");

    assertThatThrownBy(migration::apply).hasMessageContaining("sources/main.move has changed");
    assertThat(Files.readString(shop.resolve("Move.toml"))).doesNotContain("edition");
  }
}
