package retune.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.marcnuri.helm.Helm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import retune.fixtures.Surroundings;

/** The chart as real Helm renders it for some values. */
record Chart(List<JsonNode> manifests) {
  static final Path FOLDER = Surroundings.ROOT.resolve("deploy/helm/retune");
  static final ObjectMapper YAML =
      new YAMLMapper()
          .enable(com.fasterxml.jackson.core.JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  /** The Kubernetes model takes any field name unless its any-setter is off. */
  private static final ObjectMapper STRICT =
      JsonMapper.builder()
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .annotationIntrospector(
              new JacksonAnnotationIntrospector() {
                private static final long serialVersionUID = 1L;

                @Override
                public Boolean hasAnySetter(Annotated member) {
                  return false;
                }
              })
          .build();

  static Chart render(String values) throws IOException {
    return render(FOLDER, values);
  }

  static Chart render(Path chart, String values) throws IOException {
    return render(chart, values, "plan");
  }

  static Chart render(Path chart, String values, String release) throws IOException {
    Path file =
        Files.writeString(Files.createTempFile(Path.of("target"), "values", ".yaml"), values);
    String text =
        new Helm(chart)
            .template()
            .withName(release)
            .withNamespace("radio")
            .withValuesFile(file)
            .call();
    return new Chart(
        YAML.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll().stream()
            .filter(JsonNode::isObject)
            .toList());
  }

  static void validate(JsonNode manifest) throws IOException, ClassNotFoundException {
    String group =
        switch (manifest.get("apiVersion").asText()) {
          case "v1" -> "io.fabric8.kubernetes.api.model.";
          case "apps/v1" -> "io.fabric8.kubernetes.api.model.apps.";
          case "scheduling.k8s.io/v1" -> "io.fabric8.kubernetes.api.model.scheduling.v1.";
          case "networking.k8s.io/v1" -> "io.fabric8.kubernetes.api.model.networking.v1.";
          case "monitoring.coreos.com/v1" -> "io.fabric8.openshift.api.model.monitoring.v1.";
          default -> throw new AssertionError("unexpected " + manifest.get("apiVersion"));
        };
    STRICT.treeToValue(manifest, Class.forName(group + manifest.get("kind").asText()));
  }

  JsonNode find(String kind, String component) {
    return manifests.stream()
        .filter(
            m ->
                m.get("kind").asText().equals(kind)
                    && m.at("/metadata/name").asText().equals("plan-retune-" + component))
        .findFirst()
        .orElseThrow();
  }

  JsonNode container(String component) {
    return find("Deployment", component).at("/spec/template/spec/containers/0");
  }

  List<String> kinds() {
    return manifests.stream().map(m -> m.get("kind").asText()).toList();
  }
}
