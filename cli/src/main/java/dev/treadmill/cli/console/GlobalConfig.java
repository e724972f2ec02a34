package dev.treadmill.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.json.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The Aptos CLI's {@code global_config.yaml}.
 *
 * @param type {@code Global} to keep profiles in the home folder, or {@code Workspace}
 * @param response {@code Yes}, {@code No} or {@code Prompt}
 */
public record GlobalConfig(Path file, String type, String response) {
  public static GlobalConfig of(Shell shell) {
    Path file =
        shell.home().resolve(shell.persona().configFolders().get(0)).resolve("global_config.yaml");
    JsonNode stored = Files.exists(file) ? Yaml.read(file) : Json.object();
    return new GlobalConfig(
        file,
        stored.path("config_type").asText("Workspace"),
        stored.path("default_prompt_response").asText("Prompt"));
  }

  public boolean keepsProfilesAtHome() {
    return type.equalsIgnoreCase("Global");
  }

  public ObjectNode toJson() {
    return Json.object().put("config_type", type).put("default_prompt_response", response);
  }

  public void save() {
    UserFiles.write(file, Yaml.write(toJson()));
  }

  Optional<Boolean> defaultAnswer() {
    return response.equalsIgnoreCase("Prompt")
        ? Optional.empty()
        : Optional.of(response.equalsIgnoreCase("Yes"));
  }
}
