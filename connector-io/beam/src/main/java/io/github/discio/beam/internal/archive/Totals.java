package io.github.discio.beam.internal.archive;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.discio.beam.DiscFile;
import io.github.discio.model.Attributes;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Sums over records of one disc, which are the same in any order and wherever the image lies. They
 * are stored, so the way in which they are computed must not change.
 *
 * @param files the files and streams among the entries, less what was salvaged of damaged ones
 * @param listing a sum over the paths, sizes, times and targets of all but directories
 * @param content a sum over the paths and digests of the files that have a digest
 */
public record Totals(long entries, long files, long bytes, long listing, long content) {
  public static final Totals ZERO = new Totals(0, 0, 0, 0, 0);

  public Totals plus(Totals other) {
    return new Totals(
        entries + other.entries,
        files + other.files,
        bytes + other.bytes,
        listing + other.listing,
        content + other.content);
  }

  public Totals plus(DiscFile file) {
    if (file.type() == EntryType.DIRECTORY) {
      return new Totals(entries + 1, files, bytes, listing, content);
    }
    DiscEntry entry = file.entry();
    long path = hash(0, entry.path());
    long time = entry.modified().map(Instant::getEpochSecond).orElse(0L);
    return new Totals(
        entries + 1,
        files
            + (file.type().hasContent() && !entry.attributes().containsKey(Attributes.DAMAGED)
                ? 1
                : 0),
        bytes + entry.size(),
        listing + hash(mix(mix(path + entry.size()) + time), entry.target().orElse("")),
        content + file.digest().map(digest -> hash(path, digest)).orElse(0L));
  }

  /** FNV-1a over the UTF-16 units, with every bit spread afterwards. */
  private static long hash(long seed, String text) {
    long hash = seed ^ 0xCBF29CE484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
    }
    return mix(hash);
  }

  private static long mix(long value) {
    long mixed = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 29)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 32);
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("entries", entries);
    fields.put("files", files);
    fields.put("bytes", bytes);
    // Strings, because many readers of JSON round numbers of 64 bits.
    fields.put("listing", Long.toString(listing));
    fields.put("content", Long.toString(content));
    return fields;
  }

  static Totals of(JsonNode json) {
    return new Totals(
        json.path("entries").asLong(),
        json.path("files").asLong(),
        json.path("bytes").asLong(),
        json.path("listing").asLong(),
        json.path("content").asLong());
  }
}
