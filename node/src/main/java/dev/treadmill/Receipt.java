package dev.treadmill;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.json.Names;
import dev.treadmill.types.move.TypeTag;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A transaction that was committed. */
public final class Receipt {
  private final JsonNode transaction;

  Receipt(JsonNode transaction) {
    this.transaction = transaction;
  }

  public String hash() {
    return transaction.get("hash").asText();
  }

  public long version() {
    return transaction.get("version").asLong();
  }

  public boolean success() {
    return transaction.get("success").asBoolean();
  }

  /** {@code Executed successfully}, or how it failed, with the abort's name and code. */
  public String status() {
    return transaction.get("vm_status").asText();
  }

  public long gasUsed() {
    return transaction.get("gas_used").asLong();
  }

  /** The data of each event of a type, in the form that {@link Client} describes. */
  public List<Object> events(String type) {
    String wanted = Names.of(TypeTag.parse(type));
    List<Object> data = new ArrayList<>();
    for (JsonNode event : transaction.get("events")) {
      if (event.get("type").asText().equals(wanted)) {
        data.add(PlainJson.toJava(event.get("data")));
      }
    }
    return Collections.unmodifiableList(data);
  }

  @Override
  public String toString() {
    return hash() + ": " + status();
  }
}
