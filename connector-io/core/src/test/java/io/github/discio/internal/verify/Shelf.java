package io.github.discio.internal.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.internal.disc.FoundImage;
import io.github.discio.internal.storage.MemoryStorage;
import io.github.discio.model.ByteSource;
import io.github.discio.model.Hash;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;

/** Files in memory, with a log of what was asked of them. */
final class Shelf implements Storage {
  final List<String> opened = new ArrayList<>();
  final List<String> listed = new ArrayList<>();
  int stats;
  boolean refusesListings;

  private final MemoryStorage files = new MemoryStorage();

  static String digest(Hash hash, byte[] bytes) {
    return HexFormat.of().formatHex(hash.newDigest().orElseThrow().digest(bytes));
  }

  static String md5(String text) {
    return digest(Hash.MD5, text.getBytes(UTF_8));
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  FoundImage put(String location, String text) {
    return put(location, text.getBytes(UTF_8));
  }

  FoundImage put(String location, byte[] bytes) {
    return new FoundImage("given", files.put(location, bytes), true);
  }

  @Override
  public Optional<StoredFile> stat(String location) {
    stats++;
    return files.stat(location);
  }

  @Override
  public List<StoredFile> list(String folder) throws IOException {
    listed.add(folder);
    if (refusesListings) {
      throw new AccessDeniedException(folder);
    }
    return files.list(folder);
  }

  @Override
  public ByteSource open(StoredFile file) {
    opened.add(file.location());
    return files.open(file);
  }
}
