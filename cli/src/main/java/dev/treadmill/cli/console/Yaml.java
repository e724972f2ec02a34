package dev.treadmill.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/**
 * The little YAML of the Aptos CLI's settings: mappings of text. A key of digits alone stays text.
 */
public final class Yaml {
  private Yaml() {}

  /** The file's top mapping, without its nulls. A file that is missing or empty has no entries. */
  public static ObjectNode read(Path file) {
    return Files.exists(file) ? UserFiles.read(file, Yaml::parse) : Json.object();
  }

  public static String write(JsonNode mapping) {
    return "---\n" + write(mapping, "");
  }

  private static String write(JsonNode mapping, String indent) {
    StringBuilder text = new StringBuilder();
    for (var entry : mapping.properties()) {
      JsonNode value = entry.getValue();
      text.append(indent).append(scalar(entry.getKey())).append(':');
      if (value.isObject()) {
        text.append(value.isEmpty() ? " {}\n" : "\n" + write(value, indent + "  "));
      } else {
        text.append(' ').append(scalar(value.asText())).append('\n');
      }
    }
    return text.toString();
  }

  private static String scalar(String text) {
    boolean plain =
        text.matches("\\w[\\w-]*")
            && !text.matches("(?i)0x\\p{XDigit}*|[0-9]+(e[0-9]+)?|null|true|false");
    return plain ? text : Json.toText(Json.text(text));
  }

  private static ObjectNode parse(String text) {
    try {
      return new Compose(LoadSettings.builder().setAllowRecursiveKeys(false).build())
          .composeString(text)
          .map(Yaml::mapping)
          .orElseGet(Json::object);
    } catch (MarkedYamlEngineException e) {
      // The library's own message quotes the line, which may hold a key.
      throw new IllegalArgumentException(
          "It is not valid YAML"
              + e.getProblemMark().map(at -> " at line " + (at.getLine() + 1)).orElse("")
              + ": "
              + e.getProblem()
              + "."
              + TextFiles.strayCharacter(text).map(stray -> " " + stray).orElse(""),
          e);
    } catch (YamlEngineException | StackOverflowError e) {
      throw new IllegalArgumentException("It is not valid YAML.", e);
    }
  }

  private static ObjectNode mapping(Node node) {
    ObjectNode result = Json.object();
    if (isNull(node)) {
      return result;
    }
    if (!(node instanceof MappingNode mapping)) {
      throw new IllegalArgumentException(
          "A mapping is expected"
              + node.getStartMark().map(at -> " at line " + (at.getLine() + 1)).orElse("")
              + ".");
    }
    for (NodeTuple entry : mapping.getValue()) {
      Node value = entry.getValueNode();
      if (entry.getKeyNode() instanceof ScalarNode key && !isNull(value)) {
        result.set(
            key.getValue(),
            value instanceof ScalarNode scalar
                ? Json.text(scalar.getValue().strip())
                : mapping(value));
      }
    }
    return result;
  }

  private static boolean isNull(Node node) {
    return node instanceof ScalarNode scalar
        && scalar.isPlain()
        && scalar.getValue().matches("|~|null");
  }
}
