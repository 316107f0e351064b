package kindred.internal.simulation;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import kindred.internal.failure.Failure;

/** The record of a run's legs, in legs.json and in checkpoints, as docs/formats.md describes it. */
final class LegsJson {
  private static final int VERSION = 1;

  private LegsJson() {}

  static String of(List<Leg> legs) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginObject().name("format").value(VERSION).name("legs").beginArray();
      for (Leg leg : legs) {
        write(leg, json);
      }
      json.endArray().endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** The file is named in a complaint about the text. */
  static List<Leg> parse(String text, Path file) {
    try {
      JsonObject root = JsonParser.parseString(text).getAsJsonObject();
      if (member(root, "format").getAsLong() > VERSION) {
        throw Failure.input(file + " comes from a newer Kindred; continue the run with that one.");
      }
      List<Leg> legs = new ArrayList<>();
      JsonArray entries = member(root, "legs").getAsJsonArray();
      entries.forEach(entry -> legs.add(read(entry.getAsJsonObject())));
      return legs;
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException _) {
      throw Failure.input(
          file + " is damaged. Move it away, and the run continues with the checkpoint's record.");
    }
  }

  private static void write(Leg leg, JsonWriter json) throws IOException {
    json.beginObject().name("step").value(leg.step()).name("time").value(leg.time());
    json.name("case").value(leg.toml());
    if (leg.boundaries() != null) {
      json.name("boundaries").beginObject();
      for (Map.Entry<String, String> boundary : leg.boundaries().entrySet()) {
        json.name(boundary.getKey()).value(boundary.getValue());
      }
      json.endObject();
    }
    if (leg.summary() != null) {
      json.name("summary").jsonValue(leg.summary().toString());
    }
    json.endObject();
  }

  private static Leg read(JsonObject leg) {
    Map<String, String> boundaries = null;
    if (leg.has("boundaries")) {
      boundaries = new TreeMap<>();
      for (Map.Entry<String, JsonElement> boundary :
          leg.get("boundaries").getAsJsonObject().entrySet()) {
        boundaries.put(boundary.getKey(), boundary.getValue().getAsString());
      }
    }
    return new Leg(
        member(leg, "step").getAsLong(),
        member(leg, "time").getAsDouble(),
        member(leg, "case").getAsString(),
        boundaries,
        leg.has("summary") ? leg.get("summary").getAsJsonObject() : null);
  }

  private static JsonElement member(JsonObject object, String name) {
    if (!object.has(name)) {
      throw new JsonParseException(name);
    }
    return object.get(name);
  }
}
