package io.github.discio.internal.drive;

import io.github.discio.model.Problem;

/** Follows the imaging of a medium, and can stop it. */
public interface Watcher {
  /** Bytes of a stage, such as reading or hashing, that are done. */
  void progress(String stage, long done, long total);

  void problem(Problem problem);

  /** Asked between commands. Once true, the map is saved and the door unlocked. */
  boolean wantsStop();
}
