package retune.search.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class TuningTest {
  @Test
  void anAblationChangesWhatItNamesAndNothingElse() {
    Tuning varied = Tuning.parse("push=0, visitTiers=1");
    assertThat(varied.push()).isZero();
    assertThat(varied.visitTiers()).isEqualTo(1);
    assertThat(varied)
        .usingRecursiveComparison()
        .ignoringFields("push", "visitTiers")
        .isEqualTo(Tuning.parse(""));
    assertThatThrownBy(() -> Tuning.parse("shove=0")).hasMessageContaining("shove");
  }
}
