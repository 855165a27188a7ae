package io.github.discio.model;

import java.io.Serializable;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A file in some {@link Storage}, with the size and time that show whether it has changed. */
public final class StoredFile implements Serializable {
  private static final long serialVersionUID = 1;

  private final String location;
  private final long size;
  private final long modifiedMillis;

  private StoredFile(String location, long size, long modifiedMillis) {
    this.location = location;
    this.size = size;
    this.modifiedMillis = modifiedMillis;
  }

  /** Describes a file, as a {@link Storage} does. */
  public static StoredFile of(String location, long size, long modifiedMillis) {
    return new StoredFile(location, size, modifiedMillis);
  }

  /** An absolute path or a URI. */
  public String location() {
    return location;
  }

  /** In bytes. */
  public long size() {
    return size;
  }

  /** Milliseconds since 1970. */
  public long modifiedMillis() {
    return modifiedMillis;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoredFile that
        && size == that.size
        && modifiedMillis == that.modifiedMillis
        && location.equals(that.location);
  }

  @Override
  public int hashCode() {
    return 31 * location.hashCode() + Long.hashCode(size ^ modifiedMillis);
  }

  @Override
  public String toString() {
    return location
        + " ("
        + size
        + " bytes, modified "
        + Instant.ofEpochMilli(modifiedMillis)
        + ")";
  }
}
