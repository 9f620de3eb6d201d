package retune.network;

import java.util.List;
import java.util.stream.Collectors;
import retune.input.Diagnostic;

/** Input that the user must mend. The message says where, why and how, one fault a line. */
public sealed class InputException extends RuntimeException permits Limits.Exceeded {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  public InputException(String message) {
    this(List.of(Diagnostic.of(Diagnostic.Severity.ERROR, message)));
  }

  private InputException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
    this.diagnostics = List.copyOf(diagnostics);
  }

  /** The pieces are as for {@link retune.input.Message#of}. */
  public static InputException saying(Object... pieces) {
    return of(List.of(Diagnostic.of(Diagnostic.Severity.ERROR, pieces)));
  }

  public static InputException of(List<Diagnostic> faults) {
    return new InputException(faults);
  }

  /** The faults as data. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
