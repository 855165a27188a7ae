package io.github.discio.beam.internal.archive;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.discio.beam.internal.catalog.AvroCatalog;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.model.EntryType;
import io.github.discio.model.Hash;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the header of a volume's catalog says about the volume and its discs.
 *
 * @param size of the volume; 0 if the catalog does not say, as in version 1
 */
public record Receipt(int number, Job job, long size, List<DiscCopy> discs) {
  /** The key of the job's id, which is all that version 1 has. */
  public static final String JOB_KEY = "discio.job";

  /** The key of the rest, as JSON. */
  public static final String KEY = "discio.receipt";

  private static final int VERSION = 2;

  /**
   * What the volumes of one job share.
   *
   * @param id a digest of the records and options; a rerun resumes only if it has the same
   * @param first the number of its first volume
   * @param absent lower numbers of which no file was there when it was planned
   * @param capacity 0 if the catalog does not say
   * @param options those that shape its volumes, by their names on the command line
   */
  public record Job(
      String id,
      int first,
      int last,
      List<Integer> absent,
      long capacity,
      Hash hash,
      Map<String, String> options) {}

  public Receipt with(long size, List<DiscCopy> discs) {
    return new Receipt(number, job, size, discs);
  }

  /** The entries for the header of the volume's catalog. */
  public Map<String, String> header() throws IOException {
    return Map.of(JOB_KEY, job.id, KEY, Json.text(fields()));
  }

  /** Works out a receipt of version 1 from the rows of its catalog. */
  static Receipt ofRows(int number, String job, String catalog) throws IOException {
    DiscCounter counter = new DiscCounter();
    Set<Hash> hashes = EnumSet.of(Hash.NONE);
    AvroCatalog.read(
        catalog,
        row -> {
          hashes.add(row.hash());
          // A renamed folder that has no record of its own is of no disc.
          if (row.type() != EntryType.DIRECTORY || !row.image().isEmpty()) {
            counter.add(row);
          }
        });
    return new Receipt(
        number,
        new Job(job, number, number, List.of(), 0, Collections.max(hashes), Map.of()),
        0,
        counter.discs().stream()
            .map(
                disc ->
                    disc.planned(disc.source(), List.of(number), List.of())
                        .plusWritten(disc.given(), new ProblemTally()))
            .toList());
  }

  /** Whether this has only what rows tell. */
  public boolean isVersion1() {
    return size == 0;
  }

  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("version", VERSION);
    fields.put("number", number);
    fields.put("size", size);
    fields.put("job", job.id);
    fields.put("first", job.first);
    fields.put("last", job.last);
    fields.put("absent", job.absent);
    fields.put("capacity", job.capacity);
    fields.put("hash", job.hash.id());
    fields.put("options", job.options);
    fields.put("discs", discs.stream().map(DiscCopy::fields).toList());
    return fields;
  }

  public static Receipt of(JsonNode json) {
    String hash = json.path("hash").asText();
    return new Receipt(
        json.path("number").asInt(),
        new Job(
            json.path("job").asText(),
            json.path("first").asInt(),
            json.path("last").asInt(),
            Json.list(json.path("absent"), JsonNode::asInt),
            json.path("capacity").asLong(),
            Stream.of(Hash.values())
                .filter(known -> known.id().equals(hash))
                .findAny()
                .orElse(Hash.NONE),
            Json.texts(json.path("options"))),
        json.path("size").asLong(),
        Json.list(json.path("discs"), DiscCopy::of));
  }
}
