package io.github.discio.internal.content;

import io.github.discio.model.DiscException;
import io.github.discio.model.Hash;

/** The digest that a file's bytes are known to have had, in lower-case hexadecimal. */
public record ExpectedDigest(Hash hash, String digest) {
  /** For a file of which none is known. It accepts any bytes. */
  public static final ExpectedDigest NONE = new ExpectedDigest(Hash.NONE, "");

  /** Throws unless a digest by this algorithm is the expected one. */
  public void require(String found) throws DiscException {
    if (hash != Hash.NONE && !digest.equals(found)) {
      throw ContentProblem.DIGEST_DIFFERS.exception(
          "its " + hash.id() + " is " + found + ", but was recorded as " + digest);
    }
  }
}
