package dev.treadmill.genesis;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * A value in a YAML or JSON file, which knows its line and its name. Scalars are read as the text
 * that was written, so that an address such as {@code 0x10} never turns into a number.
 */
record YamlField(Path file, String name, Node node) {
  /**
   * The members of a mapping, which may only be the {@code known} ones. Empty ones are left out.
   */
  Map<String, YamlField> members(String... known) {
    if (!(node instanceof MappingNode mapping)) {
      throw mistake("It must be a mapping with the fields " + List.of(known) + ".");
    }
    Map<String, YamlField> members = new HashMap<>();
    for (NodeTuple entry : mapping.getValue()) {
      String key = new YamlField(file, name, entry.getKeyNode()).as(text -> text);
      String path = name.isEmpty() ? key : name + "." + key;
      if (!List.of(known).contains(key)) {
        throw new YamlField(file, path, entry.getKeyNode())
            .mistake("There is no such field. Take one of " + List.of(known) + ".");
      }
      if (members.put(key, new YamlField(file, path, entry.getValueNode())) != null) {
        throw new YamlField(file, path, entry.getKeyNode()).mistake("It is given twice.");
      }
    }
    members.values().removeIf(member -> member.node.getTag().equals(Tag.NULL));
    return members;
  }

  List<YamlField> elements() {
    if (!(node instanceof SequenceNode sequence)) {
      throw mistake("It must be a list.");
    }
    List<Node> nodes = sequence.getValue();
    return IntStream.range(0, nodes.size())
        .mapToObj(i -> new YamlField(file, name + "[" + i + "]", nodes.get(i)))
        .toList();
  }

  /** The text as {@code parser} reads it, whose complaint is given this field's place. */
  <T> T as(Function<String, T> parser) {
    if (!(node instanceof ScalarNode scalar)) {
      throw mistake("It must be a single value.");
    }
    try {
      return parser.apply(scalar.getValue().strip());
    } catch (NumberFormatException e) {
      throw mistake("'" + scalar.getValue() + "' is not a whole number in range.");
    } catch (IllegalArgumentException e) {
      throw mistake(String.valueOf(e.getMessage()));
    }
  }

  GenesisException mistake(String problem) {
    return new GenesisException(
        place(file, node.getStartMark())
            + (name.isEmpty() ? "" : ", field " + name)
            + ": "
            + problem);
  }

  static String place(Path file, Optional<Mark> mark) {
    return file + mark.map(at -> ", line " + (at.getLine() + 1)).orElse("");
  }
}
