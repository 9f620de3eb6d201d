package retune.system;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import retune.fixtures.Surroundings;

/**
 * A service's image, built from the project's Dockerfile without a daemon, on a base that holds
 * this machine's Java.
 */
record Image(Path root, JsonNode config) {
  private static final String BASE = "localhost/base";

  private static Child buildah(Path store, Object... arguments) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Surroundings.program("buildah"),
                "--root",
                store.resolve("root"),
                "--runroot",
                store.resolve("run"),
                "--storage-driver",
                "vfs"));
    command.add(arguments[0]);
    if (Set.of("from", "commit", "build").contains(arguments[0])) {
      command.addAll(List.of("--signature-policy", store.resolve("policy.json")));
    }
    command.addAll(List.of(arguments).subList(1, arguments.length));
    // Buildah wants its network helper, though nothing here uses a network.
    return new Child(
            Surroundings.ROOT,
            Map.of(
                "CONTAINERS_HELPER_BINARY_DIR",
                Path.of(Surroundings.program("netavark")).getParent().toString()),
            command)
        .exits(0);
  }

  static void base(Path store) throws IOException {
    // The images are made here, so none is signed.
    Files.writeString(
        store.resolve("policy.json"), "{\"default\": [{\"type\": \"insecureAcceptAnything\"}]}");
    Surroundings.need(
        Child.start(Surroundings.program("bwrap"), "--unshare-user", "--ro-bind", "/", "/", "true")
                .process
                .onExit()
                .join()
                .exitValue()
            == 0,
        "bubblewrap may make no namespace here");
    Path files = store.resolve("base");
    Child.start(
            Surroundings.program("jlink"),
            "--add-modules",
            "java.se,jdk.incubator.vector,jdk.unsupported,jdk.management,jdk.crypto.ec,jdk.zipfs",
            "--output",
            files.resolve("java"))
        .exits(0);
    // The libraries that Java links to, at their own paths.
    Child.start(
            "bash",
            "-c",
            "ldd \"$0\"/java/bin/java \"$0\"/java/lib/{,server/}*.so | grep -o '[[:space:]]/[^ ]*'"
                + " | grep -v \"$0\" | sort -u | xargs cp -L --parents -t \"$0\" && mkdir"
                + " \"$0\"/{etc,proc,dev,tmp}",
            files)
        .exits(0);
    String container = buildah(store, "from", "scratch").out().strip();
    buildah(store, "copy", container, files, "/");
    buildah(store, "config", "--env", "PATH=/java/bin", container);
    buildah(store, "commit", "--rm", container, BASE);
  }

  static Image build(Path store, String service) {
    String name = "localhost/retune-" + service;
    buildah(
        store,
        "build",
        "--isolation",
        "chroot",
        "--pull=never",
        "--from",
        BASE,
        "-f",
        "deploy/images/Dockerfile",
        "-t",
        name,
        Rig.jar(service).getParent());
    String container = buildah(store, "from", "--pull=never", name).out().strip();
    return new Image(
        Path.of(buildah(store, "mount", container).out().strip()),
        buildah(store, "inspect", "--type", "image", name).json().at("/OCIv1/config"));
  }

  /**
   * Starts a container of the chart as the image's user, with a read-only root. {@code mounts} are
   * folders by their place inside.
   */
  Child start(JsonNode container, Map<String, String> overrides, Map<String, Path> mounts) {
    String[] user = config.get("User").asText().split(":", 2);
    List<Object> command =
        new ArrayList<>(
            List.of(
                Surroundings.program("bwrap"),
                "--unshare-user",
                "--uid",
                user[0],
                "--gid",
                user[1],
                "--die-with-parent",
                "--ro-bind",
                root,
                "/",
                "--proc",
                "/proc",
                "--dev",
                "/dev",
                "--tmpfs",
                "/tmp",
                "--tmpfs",
                "/etc",
                "--chdir",
                config.get("WorkingDir").asText(),
                "--clearenv"));
    mounts.forEach((place, folder) -> command.addAll(List.of("--ro-bind", folder, place)));
    Map<String, String> environment = new HashMap<>();
    config
        .get("Env")
        .forEach(
            pair ->
                environment.put(pair.asText().split("=", 2)[0], pair.asText().split("=", 2)[1]));
    container
        .get("env")
        .forEach(env -> environment.put(env.get("name").asText(), env.get("value").asText()));
    environment.putAll(overrides);
    environment.forEach((name, value) -> command.addAll(List.of("--setenv", name, value)));
    (container.has("command") ? container.get("command") : config.get("Entrypoint"))
        .forEach(word -> command.add(word.asText()));
    return Child.start(command.toArray());
  }
}
