package org.landquilt.io.weights;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A web server or proxy on this machine that answers each request as a test tells it to. */
final class LoopbackServer implements AutoCloseable {
  @FunctionalInterface
  interface Answer {
    /** The request is its first line and its headers. The socket is closed afterwards. */
    void send(String request, Socket socket) throws IOException;
  }

  final List<String> requests = new CopyOnWriteArrayList<>();
  private final ServerSocket listener = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());

  private final @Nullable String socksLogin;

  LoopbackServer(Answer answer) throws IOException {
    this(null, answer);
  }

  /** With a login, as "user:password", it first acts as a SOCKS 5 proxy that wants it. */
  LoopbackServer(@Nullable String socksLogin, Answer answer) throws IOException {
    this.socksLogin = socksLogin;
    Thread thread = new Thread(() -> serve(answer));
    thread.setDaemon(true);
    thread.start();
  }

  static void respond(Socket socket, String statusAndHeaders, int announced, String body)
      throws IOException {
    String head = "HTTP/1.1 " + statusAndHeaders + "\r\nContent-Length: " + announced;
    socket
        .getOutputStream()
        .write((head + "\r\nConnection: close\r\n\r\n" + body).getBytes(ISO_8859_1));
  }

  String hostAndPort() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  private void serve(Answer answer) {
    while (!listener.isClosed()) {
      try (Socket socket = listener.accept()) {
        if (socksLogin != null) {
          openSocksTunnel(socket.getInputStream(), socket.getOutputStream());
        }
        BufferedReader in =
            new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
        String request = String.join("\n", in.lines().takeWhile(line -> !line.isEmpty()).toList());
        requests.add(request);
        answer.send(request, socket);
      } catch (IOException ignored) {
        // The client has gone, or the test is over.
      }
    }
  }

  /** The handshake of RFC 1928 and RFC 1929. */
  private void openSocksTunnel(InputStream in, OutputStream out) throws IOException {
    in.skipNBytes(1);
    in.skipNBytes(in.read());
    out.write(new byte[] {5, 2});
    in.skipNBytes(1);
    String user = new String(in.readNBytes(in.read()), ISO_8859_1);
    if (!(user + ":" + new String(in.readNBytes(in.read()), ISO_8859_1)).equals(socksLogin)) {
      throw new IOException("The login is wrong.");
    }
    out.write(new byte[] {1, 0});
    boolean byName = in.readNBytes(4)[3] == 3;
    in.skipNBytes((byName ? in.read() : 4) + 2L);
    out.write(new byte[] {5, 0, 0, 1, 0, 0, 0, 0, 0, 0});
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
