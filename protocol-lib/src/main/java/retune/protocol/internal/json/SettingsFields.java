package retune.protocol.internal.json;

import com.fasterxml.jackson.annotation.JsonInclude;

/**
 * Jackson's mix-in for a run's settings. One that uses its time is written as earlier releases
 * wrote it, since clusters and experiments know a run again by its settings.
 */
public interface SettingsFields {
  @JsonInclude(JsonInclude.Include.NON_DEFAULT)
  boolean converges();
}
