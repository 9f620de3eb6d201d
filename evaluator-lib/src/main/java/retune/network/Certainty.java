package retune.network;

/**
 * How sure it is that two cells are bound. A clash that rests on a guess is a doubt, and no broken
 * rule.
 */
public enum Certainty {
  /** The user's files say so. */
  GIVEN,
  /** A strong guess, such as two cells that face each other. A plan mends their clash. */
  LIKELY,
  /** A weaker guess. A plan makes no new clash of this kind, and leaves a live one alone. */
  POSSIBLE
}
