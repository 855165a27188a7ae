package io.github.discio.beam.internal.archive;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.discio.beam.internal.element.Json;
import io.github.discio.beam.internal.element.ProblemTally;
import io.github.discio.beam.internal.element.SourceDisc;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one job has written of one disc. A volume's receipt has this for each of its discs, with
 * {@code delivered} and {@code writing} for that volume alone.
 *
 * @param given the records that the writer was given
 * @param volumes the numbers of all volumes that the copy lies in, ascending
 * @param supersedes earlier copies of the disc, from another image or with other options
 * @param writing the problems that arose after its directories were read
 */
public record DiscCopy(
    SourceDisc source,
    Totals given,
    List<Integer> volumes,
    List<Id> supersedes,
    Totals delivered,
    ProblemTally writing) {
  /** Names a copy by its job and its folder in the volumes. */
  public record Id(String job, String name) {
    public Map<String, Object> fields() {
      return new TreeMap<>(Map.of("job", job, "name", name));
    }

    public static Id of(JsonNode json) {
      return new Id(json.path("job").asText(), json.path("name").asText());
    }
  }

  /** Joins the records of two groups. */
  public DiscCopy plusGiven(DiscCopy other) {
    return new DiscCopy(
        source.and(other.source),
        given.plus(other.given),
        volumes,
        supersedes,
        delivered,
        ProblemTally.sum(writing, other.writing));
  }

  public DiscCopy planned(SourceDisc source, List<Integer> volumes, List<Id> supersedes) {
    return new DiscCopy(source, given, volumes, supersedes, delivered, writing);
  }

  /** This copy with more that was delivered, and more problems. */
  public DiscCopy plusWritten(Totals more, ProblemTally problems) {
    return new DiscCopy(
        source,
        given,
        volumes,
        supersedes,
        delivered.plus(more),
        ProblemTally.sum(writing, problems));
  }

  public DiscCopy withoutWriting() {
    return new DiscCopy(source, given, volumes, supersedes, Totals.ZERO, new ProblemTally());
  }

  /** The problems of reading and of writing. */
  public ProblemTally problems() {
    return ProblemTally.sum(source.problems(), writing);
  }

  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("source", source.fields());
    fields.put("given", given.fields());
    fields.put("volumes", volumes);
    fields.put("supersedes", supersedes.stream().map(Id::fields).toList());
    fields.put("delivered", delivered.fields());
    fields.put("writing", writing.fields());
    return fields;
  }

  public static DiscCopy of(JsonNode json) {
    return new DiscCopy(
        SourceDisc.of(json.path("source")),
        Totals.of(json.path("given")),
        Json.list(json.path("volumes"), JsonNode::asInt),
        Json.list(json.path("supersedes"), Id::of),
        Totals.of(json.path("delivered")),
        ProblemTally.of(json.path("writing")));
  }
}
