package retune.protocol;

import static java.util.Objects.requireNonNull;

/** An upload: its SHA-256, and the offset of its first chunk in the networks topic. */
public record Blob(String hash, long offset) {
  public Blob {
    requireNonNull(hash);
    offset = Math.max(0, offset);
  }
}
