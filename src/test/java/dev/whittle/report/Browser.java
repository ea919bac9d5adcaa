package dev.whittle.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.security.auth.module.UnixSystem;
import dev.whittle.Cli;
import dev.whittle.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Headless Chromium, driven through its DevTools protocol on loopback. */
final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Process process;
  private final WebSocket socket;
  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private final List<JsonNode> events = new ArrayList<>();
  private String session = "";
  private int lastId;

  Browser(Path profile) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--hide-scrollbars",
                "--window-size=1280,1200",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile,
                "about:blank"));
    if (new UnixSystem().getUid() == 0) {
      // Chromium refuses to start as root with its sandbox on.
      command.add("--no-sandbox");
    }
    ProcessBuilder builder = new ProcessBuilder(command);
    // Its own temporary files then go when the profile does.
    builder.environment().put("TMPDIR", profile.toString());
    process =
        builder.redirectErrorStream(true).redirectOutput(profile.resolve("log").toFile()).start();
    try {
      socket = connect(profile.resolve("DevToolsActivePort"));
      String target = call("Target.createTarget", "url", "about:blank").get("targetId").asText();
      session =
          call("Target.attachToTarget", "targetId", target, "flatten", true)
              .get("sessionId")
              .asText();
      Stream.of("Page", "Runtime", "Log", "Network").forEach(domain -> call(domain + ".enable"));
    } catch (RuntimeException | AssertionError failure) {
      close();
      throw failure;
    }
  }

  private WebSocket connect(Path portFile) {
    await(
        "Chromium to start",
        () -> Files.exists(portFile) && Cli.read(portFile).lines().count() == 2);
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          private final StringBuilder message = new StringBuilder();

          @Override
          public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            message.append(part);
            if (last) {
              messages.add(message.toString());
              message.setLength(0);
            }
            return WebSocket.Listener.super.onText(from, part, last);
          }
        };
    URI address = URI.create("ws://127.0.0.1:" + Cli.read(portFile).replace("\n", ""));
    return HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address, listener).join();
  }

  void open(Path page) {
    events.clear();
    call("Page.navigate", "url", page.toUri().toString());
    awaitElement("h1");
  }

  void awaitElement(String selector) {
    await(selector, () -> !texts(selector).isEmpty() || !problems().isEmpty());
    assertThat(problems()).isEmpty();
  }

  /** The text of each element that a selector finds. */
  List<String> texts(String selector) {
    List<String> texts = new ArrayList<>();
    evaluate("[...document.querySelectorAll(%s)].map(each => each.textContent)", selector)
        .forEach(text -> texts.add(text.asText()));
    return texts;
  }

  /** The rectangle of the first such element, after it is scrolled into view. */
  JsonNode box(String selector) {
    return evaluate(
        "(e => (e.scrollIntoView({block: 'nearest'}), e.getBoundingClientRect().toJSON()))(document.querySelector(%s))",
        selector);
  }

  /** The text of each such element of a drawing that a path of that drawing runs through. */
  List<String> crossedByPaths(String selector) {
    String script =
        """
        [...document.querySelectorAll(%s)].filter(label => {
          const box = label.getBBox();
          return [...label.ownerSVGElement.querySelectorAll("path")].some(path =>
            Array.from({length: 101}, (_, i) => path.getPointAtLength(path.getTotalLength() * i / 100))
              .some(({x, y}) => x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height));
        }).map(label => label.textContent)
        """;
    JsonNode crossed = evaluate(script, selector);
    assertThat(crossed.isArray()).as("the script ran").isTrue();
    return Fixtures.items(crossed).stream().map(JsonNode::asText).toList();
  }

  /** Clicks with the mouse, so an element that is hidden or covered gets no click. */
  void click(String selector) {
    JsonNode box = box(selector);
    double x = box.get("x").asDouble() + box.get("width").asDouble() / 2;
    double y = box.get("y").asDouble() + box.get("height").asDouble() / 2;
    for (String type : List.of("mousePressed", "mouseReleased")) {
      call(
          "Input.dispatchMouseEvent",
          "type",
          type,
          "x",
          x,
          "y",
          y,
          "button",
          "left",
          "clickCount",
          1);
    }
  }

  void press(String key) {
    call("Input.dispatchKeyEvent", "type", "keyDown", "key", key);
  }

  void type(String text) {
    call("Input.insertText", "text", text);
  }

  /** Saves a picture of the window under target/, for a person to look at. */
  void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target/screenshots"));
    Files.write(
        folder.resolve(name + ".png"),
        Base64.getDecoder().decode(call("Page.captureScreenshot").get("data").asText()));
  }

  /** Script errors, breaches of the page's policy, and requests for anything but a page. */
  List<JsonNode> problems() {
    return events.stream()
        .filter(
            event ->
                switch (event.path("method").asText()) {
                  case "Runtime.exceptionThrown", "Log.entryAdded" -> true;
                  case "Network.requestWillBeSent" ->
                      !event.at("/params/type").asText().equals("Document");
                  default -> false;
                })
        .toList();
  }

  private JsonNode evaluate(String template, String selector) {
    return call(
            "Runtime.evaluate",
            "expression",
            template.formatted(JSON.valueToTree(selector).toString()),
            "returnByValue",
            true)
        .at("/result/value");
  }

  private JsonNode call(String method, Object... namesAndValues) {
    ObjectNode request = JSON.createObjectNode().put("id", ++lastId).put("method", method);
    if (!session.isEmpty()) {
      request.put("sessionId", session);
    }
    ObjectNode parameters = request.putObject("params");
    for (int i = 0; i < namesAndValues.length; i += 2) {
      parameters.set((String) namesAndValues[i], JSON.valueToTree(namesAndValues[i + 1]));
    }
    socket.sendText(request.toString(), true).join();
    try {
      while (true) {
        JsonNode message =
            JSON.readTree(
                Objects.requireNonNull(
                    messages.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS),
                    "no reply to " + method));
        if (message.path("id").asInt() == lastId) {
          assertThat(message.has("error")).as("%s", message).isFalse();
          return message.get("result");
        }
        events.add(message);
      }
    } catch (InterruptedException | IOException problem) {
      throw new IllegalStateException(problem);
    }
  }

  private static void await(String what, BooleanSupplier done) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!done.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("waiting for %s", what).isNegative();
      LockSupport.parkNanos(20_000_000);
    }
  }

  /** Ends every process of the browser, so that none writes to its profile afterwards. */
  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroy();
    process
        .onExit()
        .completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS)
        .join()
        .destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
