package org.landquilt.io.weights;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.landquilt.io.weights.LoopbackServer.respond;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landquilt.InputException;
import org.landquilt.raster.Progress;
import org.landquilt.raster.Scheduler;

@Timeout(60)
class NetworkWeightsTest {
  /** A test vector of FIPS 180-2. */
  private static final String CONTENT = "a".repeat(1_000_000);

  private static final String SHA_256 =
      "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0";
  private static final LoopbackServer.Answer WHOLE =
      (request, socket) -> respond(socket, "200 OK", CONTENT.length(), CONTENT);
  private static final String LOGIN =
      ": Basic " + Base64.getEncoder().encodeToString("ann:p@ss+word".getBytes(UTF_8));
  private static final String LOGIN_WANTED = "407 Login\r\nProxy-Authenticate: Basic realm=\"x\"";

  @TempDir Path cache;
  private final Map<String, String> environment = new HashMap<>();
  private final Scheduler scheduler = Scheduler.of(1);

  private NetworkWeights weightsAt(String hub) {
    environment.put("HF_ENDPOINT", hub);
    environment.put("LANDQUILT_CACHE", cache.toString());
    return new NetworkWeights(environment, CONTENT.length(), SHA_256);
  }

  private NetworkWeights weightsAt(LoopbackServer hub) {
    return weightsAt("http://" + hub.hostAndPort());
  }

  @Test
  void followsARedirectAndKeepsOneCopy() throws IOException {
    try (LoopbackServer store = new LoopbackServer(WHOLE);
        LoopbackServer hub =
            new LoopbackServer(
                (request, socket) ->
                    respond(
                        socket, "302 Found\r\nLocation: http://" + store.hostAndPort(), 0, ""))) {
      NetworkWeights weights = weightsAt(hub);
      assertThat(weights.cached()).isEmpty();
      assertThat(hub.requests).isEmpty();

      Path copy = weights.download(scheduler);

      assertThat(copy).hasContent(CONTENT);
      assertThat(weights.cached()).contains(copy);
      assertThat(cache.toFile().list()).hasSize(1);
      assertThat(hub.requests).singleElement().asString().contains("/facebook/dinov2-small/");
    }
  }

  @Test
  void aDamagedCopyDoesNotCountAndIsReplaced() throws IOException {
    try (LoopbackServer hub = new LoopbackServer(WHOLE)) {
      NetworkWeights weights = weightsAt(hub);
      Files.writeString(weights.download(scheduler), "b" + CONTENT.substring(1));

      assertThat(weights.cached()).isEmpty();
      assertThat(weights.download(scheduler)).hasContent(CONTENT);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "200 OK, 1000000, a, 400000, broke off at 40%",
    "200 OK, 1000000, b, 1000000, wrong checksum",
    "200 OK, 500, a, 500, login page",
    "404 Not Found, 0, a, 0, HTTP status 404",
    "503 Busy, 0, a, 0, HTTP status 503"
  })
  void aBrokenDownloadIsExplainedAndLeavesNothing(
      String status, int announced, String letter, int sent, String cause) throws IOException {
    try (LoopbackServer hub =
        new LoopbackServer(
            (request, socket) -> respond(socket, status, announced, letter.repeat(sent)))) {
      assertThatThrownBy(() -> weightsAt(hub).download(scheduler))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(cause, "WEIGHTS", "https://huggingface.co/");
      assertThat(cache).isEmptyDirectory();
    }
  }

  @Test
  void cancelEndsAStalledDownloadAndLeavesNothing() throws IOException {
    AtomicBoolean begun = new AtomicBoolean();
    Progress cancelling =
        new Progress() {
          @Override
          public void advance(double fraction) {
            begun.set(true);
          }

          @Override
          public boolean isCancelled() {
            return begun.get();
          }
        };
    try (LoopbackServer hub =
        new LoopbackServer(
            (request, socket) -> {
              respond(socket, "200 OK", CONTENT.length(), CONTENT.substring(700_000));
              socket.getInputStream().readAllBytes();
            })) {
      assertThatThrownBy(() -> weightsAt(hub).download(new Scheduler(1, 1 << 20, cancelling)))
          .isInstanceOf(CancellationException.class);
      assertThat(cache).isEmptyDirectory();
    }
  }

  @Test
  void goesThroughAProxyThatWantsALogin() throws IOException {
    try (LoopbackServer hub = new LoopbackServer(WHOLE);
        LoopbackServer proxy =
            new LoopbackServer(
                (request, socket) -> {
                  if (request.contains(LOGIN)) {
                    WHOLE.send(request, socket);
                  } else {
                    respond(socket, LOGIN_WANTED, 0, "");
                  }
                })) {
      environment.put("http_proxy", "http://ann:p%40ss+word@" + proxy.hostAndPort());

      assertThat(weightsAt(hub).download(scheduler)).hasContent(CONTENT);
      assertThat(hub.requests).isEmpty();
    }
  }

  @Test
  void httpsAsksForATunnelAndARefusedPasswordIsNeitherShownNorTriedOften() throws IOException {
    try (LoopbackServer hub = new LoopbackServer(WHOLE);
        LoopbackServer proxy =
            new LoopbackServer((request, socket) -> respond(socket, LOGIN_WANTED, 0, ""))) {
      environment.put("HTTPS_PROXY", "ann:p%40ss+word@" + proxy.hostAndPort());

      assertThatThrownBy(() -> weightsAt("https://" + hub.hostAndPort()).download(scheduler))
          .hasMessageContainingAll("proxy " + proxy.hostAndPort(), "user name and password")
          .hasMessageNotContaining("ss+word");
      assertThat(proxy.requests)
          .hasSizeLessThan(5)
          .allMatch(request -> request.startsWith("CONNECT " + hub.hostAndPort()))
          .anyMatch(request -> request.contains(LOGIN));
      assertThat(cache).isEmptyDirectory();
    }
  }

  @Test
  void goesThroughASocksProxy() throws IOException {
    try (LoopbackServer hub = new LoopbackServer(WHOLE);
        LoopbackServer proxy = new LoopbackServer("ann:secret", WHOLE)) {
      environment.put("all_proxy", "socks5://ann:secret@" + proxy.hostAndPort());

      assertThat(weightsAt(hub).download(scheduler)).hasContent(CONTENT);
      assertThat(hub.requests).isEmpty();
    }
  }

  @Test
  void anExemptHostIsReachedDirectly() throws IOException {
    try (LoopbackServer hub = new LoopbackServer(WHOLE);
        LoopbackServer proxy = new LoopbackServer(WHOLE)) {
      environment.put("all_proxy", proxy.hostAndPort());
      environment.put("no_proxy", "localhost, 127.0.0.1");

      assertThat(weightsAt(hub).download(scheduler)).hasContent(CONTENT);
      assertThat(proxy.requests).isEmpty();
    }
  }

  @Test
  void aMalformedProxyIsNamedButNotQuoted() throws IOException {
    try (LoopbackServer hub = new LoopbackServer(WHOLE)) {
      environment.put("http_proxy", "http://ann:secret@127.0.0.1:99999");

      assertThatThrownBy(() -> weightsAt(hub).download(scheduler))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("http_proxy")
          .hasMessageNotContaining("secret");
      assertThat(hub.requests).isEmpty();
    }
  }

  @Test
  void aGivenCopyIsCheckedToo() throws IOException {
    NetworkWeights weights = new NetworkWeights(environment, CONTENT.length(), SHA_256);
    Path whole = Files.writeString(cache.resolve("model.safetensors"), CONTENT);
    Path cut = Files.writeString(cache.resolve("cut.safetensors"), CONTENT.substring(1));

    assertThat(weights.verify(whole)).isEqualTo(whole);
    assertThat(weights.verify(cache)).isEqualTo(whole);
    assertThatThrownBy(() -> weights.verify(cut))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cut.safetensors", "checksum");
  }
}
