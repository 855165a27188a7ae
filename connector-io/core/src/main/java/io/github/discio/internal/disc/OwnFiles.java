package io.github.discio.internal.disc;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the files that DiscIO leaves beside its volumes, so that they draw no warning. */
final class OwnFiles {
  private static final Pattern BESIDE_NUMBERED =
      Pattern.compile(
          "catalog-\\d{4,9}\\.avro|volume-\\d{4,9}\\.(md5|sha\\d+)|copies-\\d{4,9}\\.jsonl"
              + "|report(-[a-z]+)?\\.(html|jsonl)");
  private static final Pattern NUMBERED =
      Pattern.compile("(.*/)(catalog-\\d{4,9}\\.avro|volume-\\d{4,9}\\.iso)", Pattern.DOTALL);
  private static final Pattern BESIDE_SINGLE =
      Pattern.compile("(.*)\\.(catalog\\.avro|md5|sha\\d+)", Pattern.DOTALL);

  private final Set<String> locations = new HashSet<>();
  private final Set<String> volumeFolders = new HashSet<>();

  OwnFiles(List<FoundImage> files) {
    for (FoundImage file : files) {
      locations.add(file.file().location());
      Matcher numbered = NUMBERED.matcher(file.file().location());
      if (numbered.matches()) {
        volumeFolders.add(numbered.group(1));
      }
    }
  }

  boolean contains(FoundImage file) {
    String location = file.file().location();
    int name = location.lastIndexOf('/') + 1;
    Matcher single = BESIDE_SINGLE.matcher(location);
    return (volumeFolders.contains(location.substring(0, name))
            && BESIDE_NUMBERED.matcher(location.substring(name)).matches())
        || (single.matches() && locations.contains(single.group(1) + ".catalog.avro"));
  }
}
