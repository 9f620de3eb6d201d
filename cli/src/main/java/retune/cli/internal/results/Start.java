package retune.cli.internal.results;

import java.util.List;
import retune.audit.Change;
import retune.network.Retuning;

/** A live plan with its limits, and its TRXs that the network no longer has. */
public record Start(Retuning retuning, List<Change> removed) {}
