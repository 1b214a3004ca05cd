package io.spoor.cli.serve;

import io.spoor.Spoor;
import io.spoor.cli.eval.Evaluator;
import io.spoor.cli.shell.Terminal;
import io.spoor.io.internal.json.Json;
import io.spoor.kernels.Backend;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;

/** Decides what each request means. {@link OpenApi} describes the same routes. */
final class Routes {
  private static final Pattern JOB = Pattern.compile("/v1/jobs/([^/]+)(/cancel|/files/(.+))?");

  private final Access access;
  private final Jobs jobs;
  private final Limits limits;
  private final Backend backend;
  private final Terminal terminal;
  private final Evaluator evaluator;
  private final Evaluations evaluations;
  private final Semaphore places;
  private final Map<String, JobKind> kinds = new LinkedHashMap<>();
  private final Map<String, ?> description;

  Routes(Access access, Jobs jobs, Limits limits, Backend backend, Terminal terminal) {
    this.access = access;
    this.jobs = jobs;
    this.limits = limits;
    this.backend = backend;
    this.terminal = terminal;
    evaluator = Evaluator.on(backend);
    evaluations = new Evaluations(limits.evalSeconds, limits.requests);
    places = new Semaphore(limits.requests, true);
    JobKind.all().forEach(kind -> kinds.put(kind.path(), kind));
    description =
        OpenApi.of(kinds.values(), evaluator.names(), limits.evalSeconds, access.needsToken());
  }

  void answer(Exchange exchange) {
    try {
      admit(exchange);
    } catch (Refusal refusal) {
      exchange.discardBody();
      exchange.error(refusal.status, String.valueOf(refusal.getMessage()));
    } catch (InterruptedException | CancellationException e) {
      exchange.error(HttpStatus.SERVICE_UNAVAILABLE_503, "the server is stopping");
    } catch (OutOfMemoryError e) {
      exchange.error(HttpStatus.SERVICE_UNAVAILABLE_503, "out of memory; send less, or try later");
    } catch (IOException e) {
      terminal.warn("cannot store a job: " + e.getClass().getSimpleName());
      exchange.error(HttpStatus.SERVICE_UNAVAILABLE_503, "the server cannot write to its disk");
    } catch (RuntimeException e) {
      terminal.trace(e);
      exchange.error(HttpStatus.INTERNAL_SERVER_ERROR_500, "internal error; see the server's log");
    }
  }

  private void admit(Exchange exchange) throws IOException, InterruptedException {
    String host = exchange.header("Host");
    access.checkHost(host, Request.getLocalAddr(exchange.request));
    String origin = exchange.header("Origin");
    if (origin != null) {
      access.checkOrigin(origin, host);
      exchange.set("Access-Control-Allow-Origin", origin);
      exchange.set("Access-Control-Expose-Headers", "Location, Retry-After");
      if (exchange.request.getMethod().equals("OPTIONS")) {
        exchange.set("Access-Control-Allow-Methods", "GET, POST, DELETE");
        exchange.set("Access-Control-Allow-Headers", "Authorization, Content-Type");
        exchange.empty();
        return;
      }
    }
    String path = String.valueOf(exchange.request.getHttpURI().getDecodedPath());
    if (!path.equals("/health")) {
      access.checkToken(exchange.header("Authorization"));
    }
    if (exchange.request.getHttpURI().getQuery() != null) {
      throw Refusal.badRequest("no route takes a query; send options as form fields");
    }
    route(exchange, path);
  }

  private void route(Exchange exchange, String path) throws IOException, InterruptedException {
    switch (path) {
      case "/health" -> health(exchange);
      case "/openapi.json" -> get(exchange, description);
      case "/v1/jobs" -> get(exchange, Map.of("jobs", jobs.list()));
      case "/v1/eval" -> evaluate(exchange);
      default -> {
        JobKind kind = kinds.get(path);
        Matcher job = JOB.matcher(path);
        if (kind != null) {
          submit(exchange, kind);
        } else if (job.matches()) {
          manage(exchange, jobs.get(job.group(1)), job);
        } else {
          throw Refusal.notFound("no such route; /openapi.json lists them");
        }
      }
    }
  }

  private static void get(Exchange exchange, Object answer) {
    allow(exchange, "GET, HEAD");
    exchange.json(HttpStatus.OK_200, answer);
  }

  /** Answers 503 whenever an evaluation or a job that came now would find no room. */
  private void health(Exchange exchange) {
    allow(exchange, "GET, HEAD");
    List<String> reasons = new ArrayList<>();
    if (places.availablePermits() == 0) {
      reasons.add("every place for a request is taken");
    }
    if (!evaluations.hasRoom()) {
      reasons.add(Evaluations.CROWDED);
    }
    reasons.addAll(jobs.obstacles());
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("status", reasons.isEmpty() ? "ok" : "unavailable");
    answer.put("version", Spoor.version());
    answer.put("backend", backend.name());
    if (reasons.isEmpty()) {
      exchange.json(HttpStatus.OK_200, answer);
    } else {
      answer.put("error", String.join("; ", reasons));
      exchange.set("Retry-After", "1");
      exchange.json(HttpStatus.SERVICE_UNAVAILABLE_503, answer);
    }
  }

  private void evaluate(Exchange exchange) throws InterruptedException {
    allow(exchange, "POST");
    exchange.checkLength(limits.jsonBytes());
    takePlace();
    try {
      byte[] body = exchange.readBody(limits.jsonBytes());
      exchange.json(
          HttpStatus.OK_200,
          evaluations.run(() -> evaluator.evaluate(Json.parse(body, body.length))));
    } catch (IllegalArgumentException e) {
      throw Refusal.badRequest(String.valueOf(e.getMessage()));
    } finally {
      places.release();
    }
  }

  private void submit(Exchange exchange, JobKind kind) throws IOException, InterruptedException {
    allow(exchange, "POST");
    exchange.checkLength(limits.uploadBytes());
    takePlace();
    try {
      Job job =
          jobs.submit(kind, folder -> JobForm.read(exchange, kind, folder, limits.uploadBytes()));
      exchange.set("Location", "/v1/jobs/" + job.id);
      exchange.json(HttpStatus.ACCEPTED_202, job.describe());
    } finally {
      places.release();
    }
  }

  private void manage(Exchange exchange, Job job, Matcher path) {
    if (path.group(3) != null) {
      allow(exchange, "GET, HEAD");
      exchange.file(job.file(path.group(3)));
    } else if (path.group(2) != null) {
      allow(exchange, "POST");
      jobs.cancel(job);
      exchange.json(HttpStatus.OK_200, job.describe());
    } else if (allow(exchange, "GET, HEAD, DELETE").equals("DELETE")) {
      jobs.delete(job);
      exchange.empty();
    } else {
      exchange.json(HttpStatus.OK_200, job.describe());
    }
  }

  private void takePlace() throws InterruptedException {
    if (!places.tryAcquire(1, TimeUnit.SECONDS)) {
      throw Refusal.unavailable("the server is busy; try again shortly");
    }
  }

  /** Returns the request's method, if it is in the list. */
  private static String allow(Exchange exchange, String methods) {
    String method = exchange.request.getMethod();
    if (!(", " + methods + ",").contains(", " + method + ",")) {
      exchange.set("Allow", methods);
      throw new Refusal(HttpStatus.METHOD_NOT_ALLOWED_405, "this route takes " + methods);
    }
    return method;
  }
}
