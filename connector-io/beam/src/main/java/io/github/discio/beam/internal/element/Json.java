package io.github.discio.beam.internal.element;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.discio.internal.problem.IoProblem;
import io.github.discio.internal.split.RecordDecoder;
import io.github.discio.internal.split.RecordEncoder;
import io.github.discio.internal.text.Terminal;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.DiscException;
import io.github.discio.model.Hash;
import io.github.discio.model.Problem;
import io.github.discio.model.Severity;
import io.github.discio.model.View;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The JSON objects of listings, catalogs and reports. They are safe to show on a terminal. */
public final class Json {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .characterEscapes(new TerminalEscapes())
          .rootValueSeparator("")
          .build();

  private Json() {}

  /** A generator that puts nothing between objects. */
  public static JsonGenerator generator(Writer out) throws IOException {
    return FACTORY.createGenerator(out);
  }

  /** The fields of an entry in a listing. {@code digest} is empty if there is none. */
  public static Map<String, Object> fields(
      String image, Optional<View> view, DiscEntry entry, Hash hash, String digest) {
    Map<String, Object> fields = new LinkedHashMap<>(32);
    fields.put("image", image);
    fields.put("view", view.map(View::id).orElse(null));
    fields.put("path", entry.path());
    fields.put("type", entry.type().id());
    fields.put("size", entry.failure().isPresent() ? null : entry.size());
    fields.put("modified", entry.modified().map(Instant::toString).orElse(null));
    fields.put("target", entry.target().orElse(null));
    if (hash != Hash.NONE) {
      fields.put(hash.id(), digest.isEmpty() ? null : digest);
    }
    entry
        .mode()
        .ifPresent(mode -> fields.put("mode", Integer.toOctalString(010000 | mode).substring(1)));
    entry.uid().ifPresent(uid -> fields.put("uid", uid));
    entry.gid().ifPresent(gid -> fields.put("gid", gid));
    if (entry.hidden()) {
      fields.put("hidden", true);
    }
    if (!entry.attributes().isEmpty()) {
      fields.put("attributes", entry.attributes());
    }
    entry.failure().ifPresent(failure -> fields.put("error", failure.code()));
    return fields;
  }

  public static Map<String, Object> fields(Problem problem) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("severity", problem.severity().id());
    fields.put("code", problem.code());
    fields.put("image", problem.image());
    problem.path().ifPresent(path -> fields.put("path", path));
    problem.offset().ifPresent(offset -> fields.put("offset", offset));
    fields.put("message", problem.message());
    if (problem.isLoss()) {
      fields.put("loss", true);
    }
    return fields;
  }

  public static String text(Object value) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = generator(text)) {
      write(value, out);
    }
    return text.toString();
  }

  /** Reads JSON that DiscIO has stored. */
  public static JsonNode parse(String text) throws DiscException {
    try {
      return Trees.MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      throw IoProblem.CANNOT_DECODE.exception("its JSON is damaged: " + e.getOriginalMessage());
    }
  }

  /** Reads the elements of an array; none if it is absent. */
  public static <T> List<T> list(JsonNode array, Function<JsonNode, T> reader) {
    List<T> values = new ArrayList<>();
    array.forEach(element -> values.add(reader.apply(element)));
    return List.copyOf(values);
  }

  /** Reads an object of strings, in its order. */
  public static Map<String, String> texts(JsonNode object) {
    Map<String, String> texts = new LinkedHashMap<>();
    object.fieldNames().forEachRemaining(name -> texts.put(name, object.get(name).asText()));
    return Collections.unmodifiableMap(texts);
  }

  /** The inverse of {@link #fields(Problem)}. */
  public static Problem problem(JsonNode json) {
    Problem problem =
        Problem.of(
            json.path("code").asText(),
            json.path("severity").asText().equals(Severity.WARNING.id())
                ? Severity.WARNING
                : Severity.ERROR,
            json.path("image").asText(),
            json.path("message").asText());
    problem = json.has("path") ? problem.withPath(json.get("path").asText()) : problem;
    problem = json.has("offset") ? problem.withOffset(json.get("offset").asLong()) : problem;
    return json.path("loss").asBoolean() ? problem.asLoss() : problem;
  }

  /** Packs an object's fields, for a coder of a value that is also stored as JSON. */
  public static void pack(Map<String, Object> fields, RecordEncoder out) {
    try {
      out.text(text(fields));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonNode unpack(RecordDecoder in) {
    try {
      return parse(in.text());
    } catch (DiscException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes strings, numbers, booleans, and lists and maps of those. */
  public static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    // Tests for interfaces are slow when they fail, so the common classes come first.
    if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Long number) {
      out.writeNumber(number.longValue());
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        out.writeFieldName(field.getKey().toString());
        write(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> list) {
      out.writeStartArray();
      for (Object element : list) {
        write(element, out);
      }
      out.writeEndArray();
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      out.writeObject(value);
    } else {
      out.writeString(value.toString());
    }
  }

  private static final class TerminalEscapes extends CharacterEscapes {
    private final int[] ascii = standardAsciiEscapesForJSON();

    TerminalEscapes() {
      ascii[0x7F] = ESCAPE_STANDARD;
    }

    @Override
    public int[] getEscapeCodesForAscii() {
      return ascii;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int unit) {
      return Terminal.isActive(unit)
          ? new SerializedString(Terminal.safe(Character.toString(unit)))
          : null;
    }
  }

  /** A class of its own, so that commands which only write JSON load no mapper. */
  private static final class Trees {
    static final ObjectMapper MAPPER = new ObjectMapper();
  }
}
