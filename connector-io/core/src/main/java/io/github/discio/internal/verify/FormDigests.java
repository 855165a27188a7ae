package io.github.discio.internal.verify;

import static java.util.Objects.requireNonNull;

import io.github.discio.internal.content.ContentCopier;
import io.github.discio.internal.content.ContentReader;
import io.github.discio.internal.storage.Expansions;
import io.github.discio.model.Content;
import io.github.discio.model.DiscEntry;
import io.github.discio.model.EntryType;
import io.github.discio.model.Hash;
import io.github.discio.model.Storage;
import io.github.discio.model.StoredFile;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The digests of one image's forms. All that were announced for a file come from one read. */
final class FormDigests {
  private final Storage storage;
  private final Map<List<StoredFile>, Set<Hash>> announced = new HashMap<>();
  private final Map<List<StoredFile>, Map<Hash, String>> known = new HashMap<>();

  FormDigests(Storage storage) {
    this.storage = storage;
  }

  /** Says that a digest may be asked for. */
  void announce(Form form, Hash hash) {
    announced.computeIfAbsent(form.files(), unused -> EnumSet.noneOf(Hash.class)).add(hash);
  }

  String of(Form form, Hash hash) throws IOException {
    List<StoredFile> files =
        form.expanded() ? List.of(Expansions.resolve(storage, form.files().get(0))) : form.files();
    if (!known.getOrDefault(files, Map.of()).containsKey(hash)) {
      announce(form, hash);
      read(files, start(form.files()));
    }
    return requireNonNull(requireNonNull(known.get(files)).get(hash));
  }

  private void read(List<StoredFile> files, Map<Hash, MessageDigest> ofAll) throws IOException {
    try (ContentReader reader = new ContentReader(storage)) {
      for (StoredFile file : files) {
        Map<Hash, MessageDigest> ofPart = files.size() > 1 ? start(List.of(file)) : Map.of();
        List<MessageDigest> digests = new ArrayList<>(ofAll.values());
        digests.addAll(ofPart.values());
        ContentCopier copier =
            new ContentCopier(
                reader,
                Hash.NONE,
                bytes -> digests.forEach(digest -> digest.update(bytes.duplicate())));
        copier.copy(DiscEntry.builder("image", EntryType.FILE).content(Content.of(file)).build());
        copier.flush();
        finish(List.of(file), ofPart);
      }
      reader.verifyUnchanged();
    }
    finish(files, ofAll);
  }

  private Map<Hash, MessageDigest> start(List<StoredFile> files) {
    Map<Hash, MessageDigest> digests = new EnumMap<>(Hash.class);
    for (Hash hash : announced.getOrDefault(files, Set.of())) {
      digests.put(hash, hash.newDigest().orElseThrow());
    }
    return digests;
  }

  private void finish(List<StoredFile> files, Map<Hash, MessageDigest> digests) {
    Map<Hash, String> results = known.computeIfAbsent(files, unused -> new EnumMap<>(Hash.class));
    digests.forEach((hash, digest) -> results.put(hash, HexFormat.of().formatHex(digest.digest())));
  }
}
