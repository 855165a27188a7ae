package io.github.discio.model;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Locale;
import java.util.Optional;

/** The digest that is computed over a file's bytes. Later releases may add constants. */
public enum Hash {
  /** No digest, so that no content is read for one. */
  NONE(""),
  /** For comparing with old checksum files. */
  MD5("MD5"),
  /** Likewise for old checksum files. */
  SHA1("SHA-1"),
  /** The default wherever digests are computed. */
  SHA256("SHA-256"),
  /** The longest. */
  SHA512("SHA-512");

  private final String algorithm;

  Hash(String algorithm) {
    this.algorithm = algorithm;
  }

  /** The name in lower case: a manifest's extension, and the start of the tool that checks it. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A new digest, or nothing for {@link #NONE}. */
  public Optional<MessageDigest> newDigest() {
    try {
      return this == NONE ? Optional.empty() : Optional.of(MessageDigest.getInstance(algorithm));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java runtime lacks " + algorithm, e);
    }
  }
}
