package io.github.discio.options;

import io.github.discio.codecs.internal.charset.Charsets;
import io.github.discio.model.Attributes;
import io.github.discio.model.Problem;
import io.github.discio.model.View;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to read an image. Immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * ReadOptions options = ReadOptions.defaults().withView(View.JOLIET).withPaths("**.tif");
 * }</pre>
 */
public final class ReadOptions implements Serializable {
  private static final long serialVersionUID = 1;

  private @Nullable View view;
  private int session;
  private @Nullable String charset;
  private List<String> includes = List.of();
  private List<String> excludes = List.of();

  private boolean encryptedAsRecorded;
  private boolean bootImages;
  private boolean whole;
  private boolean strict;
  private boolean salvage;
  private @Nullable String rescueMap;

  private ReadOptions() {}

  /** The last session, its fullest view, and every entry. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /** Reads this view, and no other. An image that lacks it is an error. */
  public ReadOptions withView(View view) {
    if (view == View.NONE) {
      throw new IllegalArgumentException("view must be one that has a tree, but was " + view.id());
    }
    return with(copy -> copy.view = view);
  }

  /** Reads this session, counted from 1. */
  public ReadOptions withSession(int session) {
    if (session < 1) {
      throw new IllegalArgumentException("session must be 1 or more, but was " + session);
    }
    return with(copy -> copy.session = session);
  }

  /** Sets the charset for names whose character set the disc does not declare. */
  public ReadOptions withCharset(Charset charset) {
    return with(copy -> copy.charset = charset.name());
  }

  /**
   * Keeps an entry only if its path, or that of a directory above it, matches one of these globs.
   * {@code *} matches within a name and {@code **} across names, so {@code **.tif} finds such files
   * anywhere. A glob also matches the path that it spells, brackets and all. One of the form {@code
   * a.iso!/docs} applies only to the images whose paths end with what stands before the {@code !}.
   */
  public ReadOptions withPaths(List<String> globs) {
    return with(copy -> copy.includes = List.copyOf(globs));
  }

  /** The same as {@link #withPaths(List)}. */
  public ReadOptions withPaths(String... globs) {
    return withPaths(List.of(globs));
  }

  /** Drops an entry if its path, or that of a directory above it, matches one of these globs. */
  public ReadOptions withoutPaths(List<String> globs) {
    return with(copy -> copy.excludes = List.copyOf(globs));
  }

  /** The same as {@link #withoutPaths(List)}. */
  public ReadOptions withoutPaths(String... globs) {
    return withoutPaths(List.of(globs));
  }

  /**
   * Delivers encrypted content as the disc records it. By default it is an error: DiscIO does not
   * decrypt.
   */
  public ReadOptions withEncryptedAsRecorded(boolean asRecorded) {
    return with(copy -> copy.encryptedAsRecorded = asRecorded);
  }

  /** Also lists El Torito boot images, as files in a directory {@code [BOOT]}. */
  public ReadOptions withBootImages(boolean bootImages) {
    return with(copy -> copy.bootImages = bootImages);
  }

  /**
   * Also lists what would otherwise be a {@linkplain Problem#isLoss() loss}, in directories such as
   * {@code [JOLIET]}, {@code [SESSION 1]} and {@code [UNLISTED]}. Every sector that nothing else
   * explains is read when the image is opened.
   */
  public ReadOptions withWhole(boolean whole) {
    return with(copy -> copy.whole = whole);
  }

  /**
   * Makes each {@linkplain Problem#isLoss() loss} an error, and looks for losses in every sector
   * that nothing else explains. By default only a sample of those is read.
   */
  public ReadOptions withStrict(boolean strict) {
    return with(copy -> copy.strict = strict);
  }

  /**
   * Also lists what is left of each damaged file, under its path with {@code .damaged} added and
   * with the attribute {@link Attributes#DAMAGED}. The file itself remains an error. To find the
   * damage, all files are read once when the image is opened.
   */
  public ReadOptions withSalvage(boolean salvage) {
    return with(copy -> copy.salvage = salvage);
  }

  /** Takes the ddrescue map at this location for that of the image, and looks for no other. */
  public ReadOptions withRescueMap(String location) {
    return with(copy -> copy.rescueMap = location);
  }

  /** See {@link #withWhole}. */
  public boolean whole() {
    return whole;
  }

  /** See {@link #withStrict}. */
  public boolean strict() {
    return strict;
  }

  /** See {@link #withSalvage}. */
  public boolean salvage() {
    return salvage;
  }

  /** See {@link #withRescueMap}. */
  public Optional<String> rescueMap() {
    return Optional.ofNullable(rescueMap);
  }

  /** See {@link #withEncryptedAsRecorded}. */
  public boolean encryptedAsRecorded() {
    return encryptedAsRecorded;
  }

  /** See {@link #withBootImages}. */
  public boolean bootImages() {
    return bootImages;
  }

  /** The view to read, or nothing for the one that leaves out least. */
  public Optional<View> view() {
    return Optional.ofNullable(view);
  }

  /** The session to read, or nothing for the last. */
  public OptionalInt session() {
    return session == 0 ? OptionalInt.empty() : OptionalInt.of(session);
  }

  /** See {@link #withCharset}. */
  public Optional<Charset> charset() {
    return Optional.ofNullable(charset).map(Charsets::forName);
  }

  /** The globs of {@link #withPaths(List)}. With none, every entry is kept. */
  public List<String> includedPaths() {
    return includes;
  }

  /** The globs of {@link #withoutPaths(List)}. */
  public List<String> excludedPaths() {
    return excludes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReadOptions that && settings().equals(that.settings());
  }

  @Override
  public int hashCode() {
    return settings().hashCode();
  }

  private List<Object> settings() {
    return List.of(
        view(),
        session,
        charset(),
        includes,
        excludes,
        encryptedAsRecorded,
        bootImages,
        whole,
        strict,
        salvage,
        rescueMap());
  }

  private ReadOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.view = view;
    copy.session = session;
    copy.charset = charset;
    copy.includes = includes;
    copy.excludes = excludes;
    copy.encryptedAsRecorded = encryptedAsRecorded;
    copy.bootImages = bootImages;
    copy.whole = whole;
    copy.strict = strict;
    copy.salvage = salvage;
    copy.rescueMap = rescueMap;
    change.accept(copy);
    return copy;
  }
}
