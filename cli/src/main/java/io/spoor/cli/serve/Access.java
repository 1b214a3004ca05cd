package io.spoor.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.InputException;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/**
 * Who may call. Any web page can make a browser send requests to loopback, directly or through a
 * name of its own that resolves there; the Origin and Host headers give those away.
 */
final class Access {
  private static final String BEARER = "Bearer ";

  final InetAddress address;
  private final byte @Nullable [] token;
  private final Set<String> hosts = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]"));
  private final Set<String> origins = new HashSet<>();

  Access(
      InetAddress address,
      String name,
      @Nullable String token,
      List<String> moreHosts,
      List<String> moreOrigins) {
    if (token == null && !address.isLoopbackAddress()) {
      throw new InputException(
          "other machines can reach " + name + ", so set a token: --token-file or SPOOR_TOKEN.");
    }
    if (token != null && !token.matches("[!-~]{16,1024}")) {
      throw new InputException(
          "the token must be 16 to 1024 ASCII characters without spaces; `openssl rand -hex 16`"
              + " makes one.");
    }
    this.address = address;
    this.token = token == null ? null : token.getBytes(UTF_8);
    hosts.add(lower(name.contains(":") && !name.startsWith("[") ? "[" + name + "]" : name));
    for (String host : moreHosts) {
      if (!lower(host).matches("[\\w.-]+|\\[[\\da-f:.]+]")) {
        throw new InputException("--allow-host: '" + host + "' must be a name, with no port.");
      }
      hosts.add(lower(host));
    }
    for (String origin : moreOrigins) {
      if (!lower(origin).matches("https?://[^/*\\s]+")) {
        throw new InputException(
            "--allow-origin: '" + origin + "' must be like http://localhost:5173, with no path.");
      }
      origins.add(lower(origin));
    }
  }

  boolean needsToken() {
    return token != null;
  }

  /** Refuses a Host header that names neither this server nor the address that was connected to. */
  void checkHost(@Nullable String header, String localAddress) {
    String name = header == null ? "" : lower(header).replaceFirst(":\\d*$", "");
    if (!hosts.contains(name) && !name.equals(localAddress)) {
      throw new Refusal(
          HttpStatus.FORBIDDEN_403, "the Host header does not name this server; see --allow-host");
    }
  }

  /** Refuses a page that this server did not serve, unless it was allowed. */
  void checkOrigin(String origin, @Nullable String host) {
    if (!origins.contains(lower(origin)) && !origin.equalsIgnoreCase("http://" + host)) {
      throw new Refusal(
          HttpStatus.FORBIDDEN_403, "pages from this Origin may not call; see --allow-origin");
    }
  }

  void checkToken(@Nullable String header) {
    if (token == null) {
      return;
    }
    if (header == null
        || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())
        || !MessageDigest.isEqual(header.substring(BEARER.length()).getBytes(UTF_8), token)) {
      throw new Refusal(
          HttpStatus.UNAUTHORIZED_401, "send the server's token as Authorization: Bearer TOKEN");
    }
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
