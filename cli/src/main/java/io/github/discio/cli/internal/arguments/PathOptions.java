package io.github.discio.cli.internal.arguments;

import io.github.discio.options.ReadOptions;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for choosing and decoding names, in images and folders alike. */
public final class PathOptions {
  @Option(
      names = "--charset",
      paramLabel = "NAME",
      description = "Read names with no declared character set in this one.")
  @Nullable Charset charset;

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "Take only these paths, such as '**.tif'. May be repeated.")
  List<String> includes = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "Leave out these paths; with 'a.iso!/GLOB' on one disc only. May be repeated.")
  List<String> excludes = new ArrayList<>();

  public ReadOptions options() {
    ReadOptions options =
        UsageException.checking(
            () -> ReadOptions.defaults().withPaths(includes).withoutPaths(excludes));
    return charset == null ? options : options.withCharset(charset);
  }
}
