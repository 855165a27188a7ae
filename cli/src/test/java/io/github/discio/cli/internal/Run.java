package io.github.discio.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.discio.testdata.Tools;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a command line did when it was run in this process. */
record Run(int status, String out, String err) {
  static final Path IMAGES = Tools.root().resolve("testdata/images");
  static final Path BRIDGE = IMAGES.resolve("bridge.iso");
  static final Path PLAIN = IMAGES.resolve("plain.iso");
  static final Path ROCK_RIDGE = IMAGES.resolve("rockridge.iso");
  static final String README = "A small disc for trying DiscIO.\n";

  static Run discio(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Discio.run(
            Stream.of(args).map(Object::toString).toArray(String[]::new),
            InputStream.nullInputStream(),
            out,
            err);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static Run printed(String out) {
    return new Run(0, out, "");
  }

  /** Without the line with which a pipeline closes. */
  Run beforeSummary() {
    return new Run(status, out.replaceFirst("(?m)^\\d+ (image|folder)s? with .*\n\\z", ""), err);
  }

  static Run failed(Object image, String message) {
    return new Run(1, "", "error: " + image + ": " + message + System.lineSeparator());
  }
}
