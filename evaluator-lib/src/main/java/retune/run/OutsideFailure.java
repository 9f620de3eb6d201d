package retune.run;

/** A failure that is not the input's: of a port, a process or the cluster. */
public final class OutsideFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OutsideFailure(String message) {
    super(message);
  }

  public static String rootCause(Throwable failure) {
    return failure.getCause() == null
        ? String.valueOf(failure.getMessage())
        : rootCause(failure.getCause());
  }
}
