package retune.coordinator;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jboss.logging.Logger;

/**
 * How many workers the deployment should have. A file can say so, and change while the coordinator
 * runs.
 */
@Singleton
final class ExpectedWorkers {
  private static final Logger LOG = Logger.getLogger(ExpectedWorkers.class);

  private final Optional<Path> file;
  private volatile int count;
  private boolean warned;

  ExpectedWorkers(CoordinatorConfig config) {
    file = config.expectedWorkersFile().map(Path::of);
    count = config.expectedWorkers();
  }

  int count() {
    return count;
  }

  void refresh() {
    try {
      if (file.isPresent()) {
        count = Integer.parseInt(Files.readString(file.get()).strip());
      }
      warned = false;
    } catch (IOException | NumberFormatException e) {
      if (!warned) {
        LOG.warnf("%s holds no number of workers, so %d are expected: %s", file.get(), count, e);
      }
      warned = true;
    }
  }
}
